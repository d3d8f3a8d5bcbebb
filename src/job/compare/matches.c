#include "job/compare/matches.h"

#include "io/image.h"

enum { DEEPEST_FOLDER = 32 }; // ends a loop of links

static bool find_images(const char *root, const char *relative, int depth, Strings *found,
                        Error *error) {
    char folder[PATH_SIZE], name[PATH_SIZE], path[PATH_SIZE];
    Strings names = {0};
    if (depth > DEEPEST_FOLDER)
        return FAIL(error, STATUS_FILE,
                    "%s: its folders nest too deeply; check for a loop of links", root);
    bool ok = path_join(folder, root, relative, error) && path_list(folder, &names, error);
    for (int i = 0; ok && i < names.count; i++) {
        ok = path_join(name, relative, names.items[i], error) && path_join(path, root, name, error);
        if (ok && path_is_folder(path))
            ok = find_images(root, name, depth + 1, found, error);
        else if (ok && image_has_extension(name))
            ok = strings_add(found, name, error);
    }
    strings_free(&names);
    return ok;
}

static bool add_match(Matches *matches, const char *name, const char *reference, const char *test,
                      Error *error) {
    return strings_add(&matches->names, name, error) &&
           strings_add(&matches->references, reference, error) &&
           strings_add(&matches->tests, test, error);
}

static bool warn_of_extras(const char *golden, const char *tested, Warnings *warnings,
                           Error *error) {
    Strings names = {0};
    char path[PATH_SIZE], list[MESSAGE_SIZE / 2] = "";
    bool ok = find_images(tested, "", 0, &names, error);
    for (int i = 0; ok && i < names.count; i++) {
        ok = path_join(path, golden, names.items[i], error);
        if (ok && !path_exists(path))
            text_list_add(list, sizeof list, names.items[i]);
    }
    if (list[0])
        warnings_add(warnings, "%s: not compared, as %s has no such image: %s", tested, golden,
                     list);
    strings_free(&names);
    return ok;
}

static bool add_folder(const char *golden, const char *tested, Matches *matches, Warnings *warnings,
                       Error *error) {
    Strings names = {0};
    char reference[PATH_SIZE], test[PATH_SIZE];
    bool ok = find_images(golden, "", 0, &names, error) &&
              (names.count ||
               FAIL(error, STATUS_FILE,
                    "%s: nothing to compare, as it holds no EXR, PNG or PFM images; check the path",
                    golden)) &&
              warn_of_extras(golden, tested, warnings, error);
    for (int i = 0; ok && i < names.count; i++)
        ok = path_join(reference, golden, names.items[i], error) &&
             path_join(test, tested, names.items[i], error) &&
             add_match(matches, names.items[i], reference, test, error);
    strings_free(&names);
    return ok;
}

bool matches_collect(const Strings *operands, Matches *matches, Warnings *warnings, Error *error) {
    const char *reference = operands->items[0];
    matches->from_folders = path_is_folder(reference);
    for (int i = 1; i < operands->count; i++) {
        const char *test = operands->items[i];
        if (path_exists(reference) && path_exists(test) &&
            path_is_folder(test) != matches->from_folders)
            return FAIL(error, STATUS_USAGE,
                        "%s and %s: one is a folder and one a file; give two of a kind", reference,
                        test);
        if (!(matches->from_folders ? add_folder(reference, test, matches, warnings, error)
                                    : add_match(matches, path_name(test), reference, test, error)))
            return false;
    }
    return true;
}

void matches_free(Matches *matches) {
    strings_free(&matches->names);
    strings_free(&matches->references);
    strings_free(&matches->tests);
}
