#include "results/setup.h"

#include <string.h>

#include "io/json.h"

static void add_params(Setup *setup, const Declarations *declares, const double *values) {
    for (int i = 0; i < declares->param_count; i++) {
        Param param = declares->params[i];
        int at = 0;
        while (at < setup->param_count && strcmp(setup->params[at].name, param.name) != 0)
            at++;
        param.value = json_round(values[i]);
        setup->params[at] = param;
        setup->param_count += at == setup->param_count;
    }
}

Setup setup_of(const Variant *variant) {
    Setup setup = {.scale = variant->scale,
                   .normal_threshold = variant->normal_threshold,
                   .depth_threshold = variant->depth_threshold,
                   .reshade = variant->reshade,
                   .from_engine = variant->from_engine};
    const char *finished = variant->finished ? variant->finished : "";
    const char *engine = variant->from_engine ? "engine" : "";
    text_format(setup.down, sizeof setup.down, "%s", variant->down ? variant->down->name : engine);
    text_format(setup.up, sizeof setup.up, "%s", variant->up ? variant->up->name : finished);
    text_format(setup.blur, sizeof setup.blur, "%s", variant->blur ? variant->blur->name : "");
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        add_params(&setup, variant_declares(variant, stage), variant->params[stage]);
    return setup;
}

const char *setup_blur(const Setup *setup) {
    return setup->blur[0] ? setup->blur : NO_BLUR->name;
}

static int compare_numbers(double a, double b) {
    return (a > b) - (a < b);
}

int setup_compare(const Setup *a, const Setup *b) {
    const int orders[] = {strcmp(a->down, b->down),
                          strcmp(a->up, b->up),
                          strcmp(setup_blur(a), setup_blur(b)),
                          a->blur_radius - b->blur_radius,
                          a->scale - b->scale,
                          a->reshade - b->reshade,
                          a->from_engine - b->from_engine,
                          a->param_count - b->param_count,
                          compare_numbers(a->normal_threshold, b->normal_threshold),
                          compare_numbers(a->depth_threshold, b->depth_threshold)};
    for (int i = 0; i < COUNT_OF(orders); i++)
        if (orders[i])
            return orders[i];
    for (int i = 0; i < a->param_count; i++) {
        int order = strcmp(a->params[i].name, b->params[i].name);
        order = order ? order : compare_numbers(a->params[i].value, b->params[i].value);
        if (order)
            return order;
    }
    return 0;
}

void setup_label(const Setup *setup, Sweeps sweeps, char label[NAME_SIZE]) {
    if (!setup->scale) {
        text_format(label, NAME_SIZE, "%s (finished image)", setup->up);
        return;
    }
    text_format(label, NAME_SIZE, "%s + %s x%d", setup->down, setup->up, setup->scale);
    if (setup->blur[0])
        text_append(label, NAME_SIZE, ", blur %s", setup->blur);
    if (setup->has_blur_radius)
        text_append(label, NAME_SIZE, ", radius %d", setup->blur_radius);
    if (sweeps.normal_threshold)
        text_append(label, NAME_SIZE, ", normal %.12g", setup->normal_threshold);
    if (sweeps.depth_threshold)
        text_append(label, NAME_SIZE, ", depth %.12g", setup->depth_threshold);
    for (int i = 0; i < setup->param_count; i++)
        text_append(label, NAME_SIZE, ", %s %.12g", setup->params[i].name, setup->params[i].value);
    if (setup->reshade)
        text_append(label, NAME_SIZE, ", reshaded");
}
