// Warns of options that were given and change nothing.
#include "combinations.h"

static void doubt(Arguments *arguments, bool idle, const char *name, const char *why) {
    if (idle && option_was_given(arguments, name))
        warnings_add(&arguments->doubts, "%s has no effect %s; leave it out", name, why);
}

static bool blurs_by(const Plan *plan, int first, int last) {
    for (int i = 0; i < plan->blurs.count; i++)
        if (plan->blurs.items[i] >= &blur_strategies[first] &&
            plan->blurs.items[i] <= &blur_strategies[last])
            return true;
    return false;
}

static void doubt_strategies(Arguments *arguments) {
    const Plan *plan = &arguments->settings.plan;
    bool runs = arguments->command == COMMAND_RUN;
    bool by_depth = plan->reshade || plan_has(plan, USES_DEPTH_THRESHOLD);
    bool by_ids = plan->reshade || plan_has(plan, READS_IDS);
    doubt(arguments, !plan_has(plan, USES_NORMAL_THRESHOLD), "--normal-threshold",
          "on these strategies, which never test normals as 'hybrid' does");
    // In a run, the first value also decides which pixels are edges.
    doubt(arguments, !by_depth && (!runs || plan->depth_thresholds.count > 1), "--depth-threshold",
          runs ? "beyond its first value, since these strategies never match depths"
               : "on these strategies, which never match depths");
    doubt(arguments, !by_ids, "--id", "without 'retouch' or --reshade");
    doubt(arguments, !by_ids, "--id-channels", "without 'retouch' or --reshade");
    if ((arguments->settings.images & IMAGES_MASK) && !plan_has(plan, CHOOSES_LINEAR))
        warnings_add(&arguments->doubts,
                     "--images mask has no effect on these strategies, which never choose between "
                     "linear and another filter; leave it out");
}

static void doubt_run(Arguments *arguments) {
    const Settings *settings = &arguments->settings;
    doubt(arguments, !settings->plan.computes_ao, "--radius", "without --ao-source ssao");
    doubt(arguments, !blurs_by(&settings->plan, BLUR_EDGE_RADIUS, BLUR_EDGE_RADIUS),
          "--edge-threshold", "without --blur edge-radius");
    doubt(arguments, settings->plan.engine == ENGINE_NOTHING, "--low-channels",
          "without low-res buffers");
    doubt(arguments, !(settings->images & (IMAGES_EXR | IMAGES_LOW)), "--compression",
          "where no EXR is written");
}

static void doubt_camera(Arguments *arguments) {
    DepthKind kind = arguments->settings.read.depth_kind;
    bool idle = !arguments->settings.plan.computes_ao && arguments->command != COMMAND_SSAO &&
                arguments->command != COMMAND_INSPECT;
    const char *why = "without --ao-source ssao, or a --depth-kind that needs it";
    doubt(arguments, idle && kind < DEPTH_RADIAL, "--camera", why);
    doubt(arguments, idle && kind != DEPTH_RADIAL, "--fov", why);
    doubt(arguments, idle && kind != DEPTH_ORTHOGRAPHIC, "--near", why);
    doubt(arguments, idle && kind != DEPTH_ORTHOGRAPHIC && kind != DEPTH_LOG, "--far", why);
    doubt(arguments, idle || kind != DEPTH_ORTHOGRAPHIC, "--view-height",
          "without SSAO on orthographic depth");
}

void combinations_doubt(Arguments *arguments) {
    static const char *const of_signal[] = {"--ao", "--ao-channel"};
    const Settings *settings = &arguments->settings;
    const char *output = arguments->outputs.output;
    CommandId command = arguments->command;
    if (command == COMMAND_RUN || command == COMMAND_RECOMMEND)
        doubt_run(arguments);
    doubt_camera(arguments);
    if (command != COMMAND_INSPECT)
        doubt_strategies(arguments);
    if (command == COMMAND_UPSAMPLE || command == COMMAND_SSAO)
        doubt(arguments, text_ends_with(output, ".png"), "--compression", "on a PNG");
    for (int i = 0; command == COMMAND_UPSAMPLE && i < COUNT_OF(of_signal); i++)
        doubt(arguments, !settings->plan.reshade, of_signal[i],
              "without --reshade, since the low-res AO is what is upsampled");
    doubt(arguments, !blurs_by(&settings->plan, BLUR_EDGE_RADIUS, BLUR_COUNT - 1), "--blur-radius",
          "without a --blur");
    doubt(arguments, arguments->as_template, "--scale", "on a template, which serves every scale");
    doubt(arguments, arguments->as_template, "--depth-kind",
          "on a template, which serves every kind");
    doubt(arguments, !(settings->extra_scores & EXTRA_FLIP), "--ppd", "without --scores flip");
}
