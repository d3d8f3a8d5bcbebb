#include "job/compare/folder_images.h"

#include <stdlib.h>

#include "io/image.h"
#include "job/compare/listed.h"

enum { DEEPEST_FOLDER = 32 }; // ends a loop of links

typedef struct {
    const char *root;
    FolderImages *found;
    Error *error;
} Walk;

// The report that rules a folder, and the way from it to that folder.
typedef struct {
    const Listing *listing;
    const char *way;
} Rule;

static bool is_text(const char *name) {
    static const char *const endings[] = {".json", ".html", ".xml",  ".csv", ".txt",
                                          ".md",   ".log",  ".glsl", ".hlsl"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}

static bool walk_folder(const Walk *walk, const char *relative, Rule rule, int depth) {
    char folder[PATH_SIZE], name[PATH_SIZE], path[PATH_SIZE], way[PATH_SIZE];
    Error *error = walk->error;
    Strings names = {0};
    Listing own = {0};
    if (depth > DEEPEST_FOLDER)
        return FAIL(error, STATUS_FILE,
                    "%s: its folders nest too deeply; check for a loop of links", walk->root);
    bool ok = path_join(folder, walk->root, relative, error) && path_list(folder, &names, error) &&
              listing_read(folder, &own, error);
    rule = own.report[0] ? (Rule){&own, ""} : rule;
    for (int i = 0; ok && i < names.count; i++) {
        ok = path_join(name, relative, names.items[i], error) &&
             path_join(path, walk->root, name, error) &&
             path_join(way, rule.way, names.items[i], error);
        if (ok && path_is_folder(path))
            ok = walk_folder(walk, name, (Rule){rule.listing, way}, depth + 1);
        else if (ok && image_has_extension(name))
            ok = strings_add(rule.listing && !listing_has_file(rule.listing, way)
                                 ? &walk->found->leftovers
                                 : &walk->found->images,
                             name, error);
        else if (ok && !is_text(name))
            ok = strings_add(&walk->found->unreadable, name, error);
    }
    listing_free(&own);
    strings_free(&names);
    return ok;
}

// Whether a folder is one that `run` wrote: the report names it, or other frames have like images.
static bool is_frame_folder(const Listing *listing, const char *folder) {
    char path[PATH_SIZE];
    bool found = listing_has_frame(listing, path_name(folder));
    for (int i = 0; !found && i < listing->files.count; i++)
        found = path_join(path, folder, path_name(listing->files.items[i]), &(Error){0}) &&
                path_exists(path);
    return found;
}

bool folder_images_find(const char *root, FolderImages *found, Error *error) {
    char absolute[PATH_SIZE], parent[PATH_SIZE];
    Listing above = {0};
    if (!realpath(root, absolute))
        return true;
    path_parent(parent, absolute);
    bool ruled = listing_read(parent, &above, &(Error){0}) && is_frame_folder(&above, absolute);
    bool ok = walk_folder(&(Walk){root, found, error}, "",
                          (Rule){ruled ? &above : NULL, path_name(absolute)}, 0);
    listing_free(&above);
    strings_sort(&found->leftovers);
    return ok;
}

void folder_images_free(FolderImages *found) {
    strings_free(&found->images);
    strings_free(&found->leftovers);
    strings_free(&found->unreadable);
}
