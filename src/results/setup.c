#include "results/setup.h"

#include <string.h>

Setup setup_of(const Variant *variant) {
    Setup setup = {.scale = variant->scale,
                   .normal_threshold = variant->normal_threshold,
                   .depth_threshold = variant->depth_threshold,
                   .reshade = variant->reshade};
    text_format(setup.down, sizeof setup.down, "%s", variant->down ? variant->down->name : "");
    text_format(setup.up, sizeof setup.up, "%s", variant->up ? variant->up->name : "");
    text_format(setup.blur, sizeof setup.blur, "%s", variant->blur ? variant->blur->name : "");
    return setup;
}

static int compare_numbers(double a, double b) {
    return (a > b) - (a < b);
}

int setup_compare(const Setup *a, const Setup *b) {
    const int orders[] = {strcmp(a->down, b->down),
                          strcmp(a->up, b->up),
                          strcmp(a->blur, b->blur),
                          a->scale - b->scale,
                          a->reshade - b->reshade,
                          compare_numbers(a->normal_threshold, b->normal_threshold),
                          compare_numbers(a->depth_threshold, b->depth_threshold)};
    for (int i = 0; i < COUNT_OF(orders); i++)
        if (orders[i])
            return orders[i];
    return 0;
}

void setup_label(const Setup *setup, Sweeps sweeps, char label[NAME_SIZE]) {
    text_format(label, NAME_SIZE, "%s + %s x%d", setup->down, setup->up, setup->scale);
    if (setup->blur[0])
        text_append(label, NAME_SIZE, ", blur %s", setup->blur);
    if (sweeps.normal_threshold)
        text_append(label, NAME_SIZE, ", normal %.12g", setup->normal_threshold);
    if (sweeps.depth_threshold)
        text_append(label, NAME_SIZE, ", depth %.12g", setup->depth_threshold);
    if (setup->reshade)
        text_append(label, NAME_SIZE, ", reshaded");
}
