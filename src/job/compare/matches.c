#include "job/compare/matches.h"

#include <stdlib.h>

#include "base/memory.h"
#include "io/image.h"
#include "job/compare/folder_images.h"

static bool add_match(Matches *matches, const char *name, const char *reference, const char *test,
                      bool left_over, Error *error) {
    Match *match = APPEND(matches->items, matches->count);
    if (match)
        *match = (Match){copy_text(name), copy_text(reference), copy_text(test), left_over};
    return !memory_was_lost() || FAIL_MEMORY(error);
}

static void warn_of_each(Strings *warnings, const char *folder, const Strings *names,
                         const char *why) {
    for (int i = 0; i < names->count; i++) {
        char path[PATH_SIZE], message[MESSAGE_SIZE];
        path_join(path, folder, names->items[i], &(Error){0});
        text_format(message, sizeof message, "%s: not compared, as %s", path, why);
        strings_keep(warnings, message);
    }
}

static void warn_of_unreadable(Strings *warnings, const char *folder, const FolderImages *found) {
    warn_of_each(warnings, folder, &found->unreadable,
                 "it is not named as an " IMAGE_FORMATS " image; convert it, or move it away");
}

static void warn_of_extras(const char *golden, const char *tested, const FolderImages *expected,
                           const FolderImages *found, Strings *warnings) {
    char list[MESSAGE_SIZE / 2] = "", message[MESSAGE_SIZE], path[PATH_SIZE];
    for (int i = 0; i < found->images.count + found->leftovers.count; i++) {
        bool is_current = i < found->images.count;
        const char *name =
            is_current ? found->images.items[i] : found->leftovers.items[i - found->images.count];
        if (path_join(path, golden, name, &(Error){0}) &&
            (!path_exists(path) || (is_current && strings_have(&expected->leftovers, name))))
            text_list_add(list, sizeof list, name);
    }
    text_format(message, sizeof message, "%s: not compared, as %s has no such image: %s", tested,
                golden, list);
    if (list[0])
        strings_keep(warnings, message);
}

static bool add_folder(const char *golden, const FolderImages *expected, const char *tested,
                       Matches *matches, Strings *warnings, Error *error) {
    FolderImages found = {0};
    char reference[PATH_SIZE], test[PATH_SIZE];
    bool ok = folder_images_find(tested, &found, error);
    warn_of_extras(golden, tested, expected, &found, warnings);
    if (!path_same(golden, tested))
        warn_of_unreadable(warnings, tested, &found);
    for (int i = 0; ok && i < expected->images.count; i++) {
        const char *name = expected->images.items[i];
        ok = path_join(reference, golden, name, error) && path_join(test, tested, name, error) &&
             add_match(matches, name, reference, test, strings_have(&found.leftovers, name), error);
    }
    folder_images_free(&found);
    return ok;
}

static bool find_golden(const char *golden, FolderImages *expected, Strings *warnings,
                        Error *error) {
    if (!folder_images_find(golden, expected, error))
        return false;
    warn_of_unreadable(warnings, golden, expected);
    warn_of_each(warnings, golden, &expected->leftovers,
                 "the report beside it does not list it as its run's; remove it");
    return expected->images.count ||
           FAIL(error, STATUS_FILE, "%s: nothing to compare, as it holds no %s", golden,
                expected->leftovers.count ? "images of a finished run; run that again"
                                          : IMAGE_FORMATS " images; check the path");
}

bool matches_collect(const Strings *operands, Matches *matches, Strings *warnings, Error *error) {
    const char *reference = operands->items[0];
    FolderImages expected = {0};
    matches->from_folders = path_is_folder(reference);
    for (int i = 1; i < operands->count; i++) {
        const char *test = operands->items[i];
        if (path_exists(reference) && path_exists(test) &&
            path_is_folder(test) != matches->from_folders)
            return FAIL(error, STATUS_USAGE,
                        "%s and %s: one is a folder and one a file; give two of a kind", reference,
                        test);
    }
    bool ok = !matches->from_folders || find_golden(reference, &expected, warnings, error);
    for (int i = 1; ok && i < operands->count; i++) {
        const char *test = operands->items[i];
        ok = matches->from_folders
                 ? add_folder(reference, &expected, test, matches, warnings, error)
                 : add_match(matches, path_name(test), reference, test, false, error);
    }
    folder_images_free(&expected);
    return ok;
}

void matches_free(Matches *matches) {
    for (int i = 0; i < matches->count; i++) {
        free(matches->items[i].name);
        free(matches->items[i].reference);
        free(matches->items[i].test);
    }
    free(matches->items);
}
