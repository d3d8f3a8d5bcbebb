#include "combinations.h"

#include <string.h>

#include "option_values.h"

static bool require(const Arguments *arguments, Error *error, const char *name) {
    const Command *command = &commands[arguments->command];
    return option_was_given(arguments, name) ||
           FAIL(error, STATUS_USAGE, "%s%s is missing; the usage is: halfres %s %s", name,
                strcmp(name, "--output") == 0 ? " (-o)" : "", command->name, command->usage);
}

static bool exclude(const Arguments *arguments, Error *error, const char *first,
                    const char *second) {
    return !option_was_given(arguments, first) || !option_was_given(arguments, second) ||
           FAIL(error, STATUS_USAGE, "%s and %s do not go together; leave one out", first, second);
}

// For an option that only adjusts a gate. Without that gate it would seem to check something.
static bool need(const Arguments *arguments, Error *error, const char *first, const char *second) {
    return !option_was_given(arguments, first) || option_was_given(arguments, second) ||
           FAIL(error, STATUS_USAGE, "%s checks nothing without %s; add that option", first,
                second);
}

static bool check_low(const Arguments *arguments, Error *error) {
    bool alone = !arguments->low.folder && (arguments->low.ao || arguments->low.signal);
    const Selection *downs = &arguments->settings.plan.downs;
    for (int i = 0; alone && i < downs->count; i++)
        if (strategy_has_layers(downs->items[i], arguments->low.scale))
            return FAIL(error, STATUS_USAGE,
                        "%s has two layers, and --low-ao or --low-signal gives only one; use --low "
                        "DIR, with the far layer in DIR/far",
                        downs->items[i]->name);
    return exclude(arguments, error, "--low-ao", "--low-signal") &&
           (!alone || option_was_given(arguments, "--down") ||
            FAIL(error, STATUS_USAGE,
                 "--low-ao and --low-signal need --down NAME, "
                 "to make the low-res depth and normals"));
}

// With an engine's buffers, simulated pairs are run only if --down asks for them too.
static bool plan_engine(Arguments *arguments, Error *error) {
    Plan *plan = &arguments->settings.plan;
    const LowParams *low = &arguments->low;
    plan->engine = low->folder              ? ENGINE_BUFFERS
                   : low->ao || low->signal ? ENGINE_SIGNAL
                                            : ENGINE_NOTHING;
    if (plan->engine == ENGINE_NOTHING)
        return true;
    if (plan->engine == ENGINE_BUFFERS && !option_was_given(arguments, "--down"))
        plan->downs.count = 0;
    if (option_was_given(arguments, "--scale") &&
        (plan->engine == ENGINE_SIGNAL || !plan->downs.count))
        arguments->low.scale = (int)plan->scales.values[0];
    return check_low(arguments, error) &&
           (!plan->computes_ao ||
            FAIL(error, STATUS_USAGE,
                 "an engine's low-res AO and --ao-source ssao do not go together; leave one out"));
}

static bool check_template(const Arguments *arguments, Error *error) {
    static const char *const of_form[] = {"--packed",         "--signal-format", "--stage",
                                          "--origin",         "--viewport",      "--channel-count",
                                          "--normal-encoding"};
    for (int i = 0; i < COUNT_OF(of_form); i++)
        if (!exclude(arguments, error, "--template", of_form[i]))
            return false;
    if (arguments->form.language == LANGUAGE_ESSL)
        return FAIL(
            error, STATUS_USAGE,
            "a template is GLSL or HLSL; write it with --lang glsl, and export your edit of "
            "it with --lang essl");
    char ending[8];
    text_format(ending, sizeof ending, ".%s", language_names[arguments->form.language]);
    const Plan *plan = &arguments->settings.plan;
    if (plan->downs.count + plan->ups.count + plan->blurs.count != 1)
        return FAIL(error, STATUS_USAGE,
                    "--template writes one strategy; "
                    "give one of --down, --up and a --blur other than none");
    return text_ends_with(arguments->outputs.output, ending) ||
           strncmp(arguments->outputs.output, "/dev/", 5) == 0 ||
           FAIL(error, STATUS_USAGE,
                "-o %s: a template's language is known from its extension; end it in %s",
                arguments->outputs.output, ending);
}

static bool check_export(const Arguments *arguments, Error *error) {
    if (!require(arguments, error, "--lang") || !require(arguments, error, "--output"))
        return false;
    if (arguments->as_template)
        return check_template(arguments, error);
    return require(arguments, error, "--down") && require(arguments, error, "--up") &&
           (arguments->form.packed || !option_was_given(arguments, "--signal-format") ||
            FAIL(error, STATUS_USAGE,
                 "--signal-format needs --packed, without which the signal is 32-bit floats"));
}

static bool check_ignored_normals(const Arguments *arguments, Error *error) {
    const char *needer = plan_needs_normals(&arguments->settings.plan);
    const char *clash = option_was_given(arguments, "--normal")            ? "--normal"
                        : option_was_given(arguments, "--normal-channels") ? "--normal-channels"
                                                                           : needer;
    return arguments->settings.read.normal_encoding != NORMALS_NONE || !clash ||
           FAIL(error, STATUS_USAGE,
                "--normal-encoding none ignores the normals, which %s needs; leave one out", clash);
}

static bool check_run(const Arguments *arguments, Error *error) {
    static const char *const of_ssao[] = {"--samples", "--slices", "--seed", "--reference-samples",
                                          "--edge-threshold"};
    static const char *const of_capture[] = {"--ao", "--ao-channel", "--signal",
                                             "--signal-channels"};
    bool ssao = arguments->settings.plan.computes_ao;
    for (int i = 0; i < (ssao ? COUNT_OF(of_capture) : COUNT_OF(of_ssao)); i++) {
        const char *name = ssao ? of_capture[i] : of_ssao[i];
        if (option_was_given(arguments, name))
            return FAIL(error, STATUS_USAGE, "%s has no effect %s --ao-source ssao", name,
                        ssao ? "with" : "without");
    }
    if (ssao && arguments->settings.plan.exports.count)
        return FAIL(
            error, STATUS_USAGE,
            "--export uses the capture's signal in place of the effect, so it does not go with "
            "--ao-source ssao; save that AO with 'halfres ssao', and give it to --ao");
    bool wants_images = option_was_given(arguments, "--images") && arguments->settings.images;
    if (!arguments->outputs.output && (arguments->resume || wants_images))
        return FAIL(error, STATUS_USAGE, "%s needs an output folder; add -o DIR",
                    arguments->resume ? "--resume" : "--images");
    return true;
}

static bool check_image_output(const Arguments *arguments, Error *error) {
    const char *output = arguments->outputs.output;
    if (!require(arguments, error, "--output"))
        return false;
    bool has_extension = strchr(path_name(output), '.');
    return !has_extension || text_ends_with(output, ".exr") || text_ends_with(output, ".png") ||
           FAIL(error, STATUS_USAGE, "-o %s: only .exr and .png can be written", output);
}

static bool check_upsample(const Arguments *arguments, Error *error) {
    return check_low(arguments, error) && require(arguments, error, "--up") &&
           (arguments->low.ao || arguments->low.signal || require(arguments, error, "--low")) &&
           exclude(arguments, error, "--low", "--down") && check_image_output(arguments, error);
}

static void turn_scores_on(Arguments *arguments) {
    Settings *settings = &arguments->settings;
    // `compare` offers only flip, so the bit that its --scores sets is not yet EXTRA_FLIP.
    if (arguments->command == COMMAND_COMPARE)
        settings->extra_scores = settings->extra_scores ? EXTRA_FLIP : 0;
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (id == settings->rules.rank_by || !isnan(settings->rules.limits[id]))
            settings->extra_scores |= score_table[id].extra;
    settings->extra_scores |= (settings->images & IMAGES_SHIMMER ? EXTRA_STABILITY : 0U) |
                              (settings->images & IMAGES_FLIP ? EXTRA_FLIP : 0U);
}

static bool check_command(Arguments *arguments, Error *error) {
    const Command *command = &commands[arguments->command];
    int operands = arguments->operands.count;
    if (operands < command->least_operands || operands > command->most_operands)
        return FAIL(error, STATUS_USAGE, "too %s arguments; the usage is: halfres %s %s",
                    operands < command->least_operands ? "few" : "many", command->name,
                    command->usage);
    if (!exclude(arguments, error, "--ao", "--signal") ||
        !exclude(arguments, error, "--ao-channel", "--signal") ||
        !exclude(arguments, error, "--ao", "--signal-channels") ||
        !check_ignored_normals(arguments, error))
        return false;
    if (!need(arguments, error, "--allow-pixels", "--max-error") ||
        !need(arguments, error, "--max-drop", "--baseline"))
        return false;
    const SsaoParams *ssao = &arguments->settings.plan.ssao;
    if (ssao->slices && ssao->samples % (2 * ssao->slices))
        return FAIL(error, STATUS_USAGE,
                    "--slices %d cannot share %d samples, since each slice takes them in pairs; "
                    "give --samples a multiple of %d",
                    ssao->slices, ssao->samples, 2 * ssao->slices);
    switch (arguments->command) {
    case COMMAND_RUN: return plan_engine(arguments, error) && check_run(arguments, error);
    case COMMAND_RECOMMEND: return check_run(arguments, error);
    case COMMAND_INSPECT:
        return !arguments->outputs.output || text_ends_with(arguments->outputs.output, ".png") ||
               FAIL(error, STATUS_USAGE, "-o %s: the contact sheet is a PNG; end it in .png",
                    arguments->outputs.output);
    case COMMAND_EXPORT: return check_export(arguments, error);
    case COMMAND_DOWNSAMPLE:
        return require(arguments, error, "--down") && require(arguments, error, "--output");
    case COMMAND_UPSAMPLE: return check_upsample(arguments, error);
    case COMMAND_SSAO: return check_image_output(arguments, error);
    default: return true;
    }
}

// Computed AO gets a default blur. A captured signal has no edge channel, so a blur that needs one
// is refused if it was named, and dropped if `all` brought it in. If that leaves only `none`, the
// list is emptied, so that the results name no blur.
static bool settle_blurs(Arguments *arguments, Error *error) {
    Plan *plan = &arguments->settings.plan;
    Selection *blurs = &plan->blurs, kept = {0};
    bool is_ssao_command = arguments->command == COMMAND_SSAO,
         computed = plan->computes_ao || is_ssao_command;
    if (computed && !blurs->count &&
        !option_parse(option_find("--blur", arguments->command), "separable", false, arguments,
                      error))
        return false;
    for (int i = 0; i < blurs->count; i++) {
        const Strategy *blur = blurs->items[i];
        bool unfit = (blur->traits & NEEDS_SSAO) && !computed;
        if (unfit && blurs->named[i])
            return FAIL(error, STATUS_USAGE,
                        "--blur %s needs the edge channel of halfres's own SSAO, so it works only "
                        "with --ao-source ssao and the command 'ssao'; choose another blur",
                        blur->name);
        if (blur->loaded && is_ssao_command)
            return FAIL(
                error, STATUS_USAGE,
                "%s: 'ssao' takes only the built-in blurs; try a file with 'run --ao-source ssao'",
                blur->files.items[0]);
        kept.named[kept.count] = blurs->named[i];
        kept.items[kept.count] = blur;
        kept.count += !unfit;
    }
    *blurs = !computed && kept.count == 1 && kept.items[0] == NO_BLUR ? (Selection){0} : kept;
    return true;
}

bool combinations_check(Arguments *arguments, Error *error) {
    turn_scores_on(arguments);
    return settle_blurs(arguments, error) && check_command(arguments, error) &&
           plan_check(&arguments->settings.plan, error);
}
