#include "report/page/view.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

// A browser holds several copies of each picture that it shows.
static const double most_pixels = 4096.0 * 2304;

Window view_window(int width, int height, double share, int x, int y) {
    double side = sqrt(fmin(fmin(share, most_pixels / width / height), 1));
    Window window = {.width = max_int((int)(width * side), 1),
                     .height = max_int((int)(height * side), 1)};
    window.x = min_int(max_int(x - window.width / 2, 0), width - window.width);
    window.y = min_int(max_int(y - window.height / 2, 0), height - window.height);
    return window;
}

static void add_window(Json *parent, Window window) {
    json_add_number(parent, "x", window.x);
    json_add_number(parent, "y", window.y);
    json_add_number(parent, "width", window.width);
    json_add_number(parent, "height", window.height);
}

void view_start(PageView *view, Window window, size_t room) {
    view_free(view);
    *view = (PageView){.window = window, .room = room, .json = cJSON_CreateObject()};
    add_window(view->json, window);
    json_add_array(view->json, "results");
}

size_t view_needs(const PageView *view) {
    int guides = 3; // the reference, depth and normals, whose sizes say little about the rest
    return view->added <= guides || view->added >= view->expected
               ? view->bytes
               : view->bytes / (size_t)view->added * (size_t)view->expected;
}

bool view_is_open(const PageView *view) {
    return view && view->json && view_needs(view) <= view->room;
}

static void add_address(Json *parent, const char *key, Bytes png) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static const char prefix[] = "data:image/png;base64,";
    char *address = malloc(sizeof prefix + (png.size + 2) / 3 * 4);
    if (!address) {
        memory_note_lost();
        return;
    }
    char *out = stpcpy(address, prefix);
    for (size_t at = 0; at < png.size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < png.size ? png.data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            *out++ = (char)(at + i <= png.size ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
    *out = '\0';
    json_add(parent, key, cJSON_CreateString(address));
    free(address);
}

static Json *pictures_of(PageView *view, int result) {
    Json *results = json_at(view->json, "results");
    while (cJSON_GetArraySize(results) <= result)
        if (!json_add_object(results, NULL))
            return NULL;
    return result == NOWHERE ? view->json : cJSON_GetArrayItem(results, result);
}

static bool encode(PictureKind kind, const Picture *picture, Bytes *png, Error *error) {
    switch (kind) {
    case VIEW_DEPTH: return picture_of_keys(picture->planes, picture->window, png, error);
    case VIEW_NORMALS: return picture_of_normals(picture->planes, picture->window, png, error);
    case VIEW_ERROR:
    case VIEW_SHIMMER: return picture_map(picture, MAP_GREY, png, error);
    case VIEW_FLIP: return picture_map(picture, MAP_GREY | MAP_LINEAR, png, error);
    default: return picture_preview(picture, png, error);
    }
}

bool view_add(PageView *view, PictureKind kind, int result, Picture picture, Error *error) {
    static const char *const keys[] = {"reference", "depth",   "normals", "picture",
                                       "error",     "shimmer", "flip",    "phases"};
    Bytes png = {0};
    if (!view_is_open(view))
        return true;
    if (!picture.window.width)
        picture.window = view->window;
    if (!encode(kind, &picture, &png, error))
        return false;
    Json *holder = pictures_of(view, result), *phases = json_at(holder, keys[VIEW_PHASE]);
    if (kind == VIEW_PHASE)
        add_address(phases ? phases : json_add_array(holder, keys[kind]), NULL, png);
    else
        add_address(holder, keys[kind], png);
    if (kind == VIEW_ERROR)
        json_add_number(holder, "error_peak", picture.peak);
    free(png.data);
    view->bytes += png.size;
    view->added++;
    return true;
}

void view_set_focus(PageView *view, int result, int x, int y) {
    const int place[] = {x - view->window.x, y - view->window.y};
    json_add(pictures_of(view, result), "focus", cJSON_CreateIntArray(place, COUNT_OF(place)));
}

void view_place_loop(PageView *view, Window window) {
    add_window(json_add_object(view->json, "loop"), window);
}

void view_free(PageView *view) {
    json_free(&view->json);
}
