#include "options.h"

#include <limits.h>
#include <string.h>

enum {
    RUN = 1 << COMMAND_RUN,
    RECOMMEND = 1 << COMMAND_RECOMMEND,
    RANKS = RUN | RECOMMEND,
    DOWN = 1 << COMMAND_DOWNSAMPLE,
    UP = 1 << COMMAND_UPSAMPLE,
    COMPARE = 1 << COMMAND_COMPARE,
    SSAO = 1 << COMMAND_SSAO,
    INSPECT = 1 << COMMAND_INSPECT,
    MERGE = 1 << COMMAND_MERGE,
    EXPORT = 1 << COMMAND_EXPORT,
    EVERY = (1 << COMMAND_COUNT) - 1,
    READS_SIGNAL = RANKS | DOWN | UP | INSPECT,
    READS = READS_SIGNAL | SSAO,
    COMPUTES = RANKS | DOWN | UP | COMPARE | SSAO,
};

static const char *const formats[] = {"auto", "json", "table", "csv", NULL};
static const char *const ao_sources[] = {"capture", "ssao", NULL};
static const char *const image_score_names[] = {"flip", NULL};
static const char *const scorings[] = {"auto", "host", "device", NULL};
static const char *const exported_depth_kinds[] = {"auto", "linear", "standard", "reversed", NULL};
static const char *const flipped_names[] = {"test", NULL};
static const char *const transfers[] = {"auto", "copy", "staging", NULL};

#define AT(field) .offset = offsetof(Arguments, field)
#define PLAN(field) AT(settings.plan.field)
#define READ(field) AT(settings.read.field)
#define LIMIT(score) AT(settings.rules.limits[score])
#define RANGE(from, to) .least = (from), .most = (to)

// The conditions for Option.recorded: when a report lists an option even at its default.

static bool always(const Settings *settings) {
    (void)settings;
    return true;
}

static bool with_ssao(const Settings *settings) {
    return settings->plan.computes_ao;
}

static bool with_blur(const Settings *settings) {
    return settings->plan.blurs.count;
}

static bool with_camera(const Settings *settings) {
    return settings->plan.computes_ao || settings->read.depth_kind >= DEPTH_RADIAL;
}

static bool when_orthographic(const Settings *settings) {
    return settings->read.depth_kind == DEPTH_ORTHOGRAPHIC;
}

static bool with_extra_scores(const Settings *settings) {
    return settings->extra_scores;
}

static bool with_flip(const Settings *settings) {
    return settings->extra_scores & EXTRA_FLIP;
}

static bool unless_by_psnr(const Settings *settings) {
    return settings->rules.rank_by != SCORE_PSNR;
}

static bool with_baseline(const Settings *settings) {
    return settings->baseline;
}

// clang-format off
const Option options[] = {
    // What is tried
    {"--down", "NAMES", RUN, VALUE_STRATEGIES, PLAN(downs), DECIDES_RESULTS, "core",
     "Downsample strategies, as .glsl or .hlsl files or by name", .strategies = down_strategies,
     .recorded = always},
    {"--down", "NAME", DOWN | EXPORT, VALUE_STRATEGIES, PLAN(downs), DECIDES_RESULTS, NULL,
     "The downsample strategy, as a file or by name", .single = true, .strategies = down_strategies},
    {"--down", "NAMES", RECOMMEND, VALUE_STRATEGIES, PLAN(downs), DECIDES_RESULTS, "all",
     "Downsample strategies, as files or by name; if only files are given, all the built-in ones are tried too", .strategies = down_strategies,
     .recorded = always},
    {"--down", "NAME", UP, VALUE_STRATEGIES, PLAN(downs), DECIDES_RESULTS, NULL,
     "How the engine downsampled, for --low-ao", .single = true, .strategies = down_strategies},
    {"--up", "NAMES", RUN, VALUE_STRATEGIES, PLAN(ups), DECIDES_RESULTS, "core",
     "Upsample strategies, as .glsl or .hlsl files or by name", .strategies = up_strategies,
     .recorded = always},
    {"--up", "NAME", UP | EXPORT, VALUE_STRATEGIES, PLAN(ups), DECIDES_RESULTS, NULL,
     "The upsample strategy, as a file or by name", .single = true, .strategies = up_strategies},
    {"--up", "NAMES", RECOMMEND, VALUE_STRATEGIES, PLAN(ups), DECIDES_RESULTS, "all",
     "Upsample strategies, as files or by name; if only files are given, all the built-in ones are tried too", .strategies = up_strategies, .recorded = always},
    {"--scale", "LIST", RUN, VALUE_SCALES, PLAN(scales), DECIDES_RESULTS, "2",
     .help = "Divisors of the resolution; 2 is half resolution", .recorded = always},
    {"--scale", "LIST", RECOMMEND, VALUE_SCALES, PLAN(scales), DECIDES_RESULTS, "2,4,8",
     .help = "Divisors of the resolution; 2 is half resolution", .recorded = always},
    {"--scale", "N", DOWN | EXPORT, VALUE_SCALES, PLAN(scales), DECIDES_RESULTS, "2",
     "The divisor of the resolution; 2 is half resolution", .single = true},
    {"--scale", "N", UP, VALUE_SCALES, PLAN(scales), DECIDES_RESULTS, NULL,
     "The divisor of the resolution, if the buffers' sizes do not determine it", .single = true},
    {"--normal-threshold", "LIST", RANKS, VALUE_NUMBERS, PLAN(normal_thresholds), DECIDES_RESULTS, "0.997",
     "The smallest dot product at which two normals count as alike; each value of a list is tried", RANGE(-1, 1),
     .recorded = always},
    {"--normal-threshold", "X", DOWN | UP | EXPORT, VALUE_NUMBERS, PLAN(normal_thresholds), DECIDES_RESULTS, "0.997",
     "The smallest dot product at which two normals count as alike", .single = true, RANGE(-1, 1)},
    {"--depth-threshold", "LIST", RANKS, VALUE_NUMBERS, PLAN(depth_thresholds), DECIDES_RESULTS, "0.03",
     "The largest relative difference at which two depths match; each value of a list is tried", RANGE(0, 1),
     .recorded = always},
    {"--depth-threshold", "X", DOWN | UP | EXPORT, VALUE_NUMBERS, PLAN(depth_thresholds), DECIDES_RESULTS, "0.03",
     "The largest relative difference at which two depths match", .single = true, RANGE(0, 1)},
    {"--reshade", NULL, RUN, VALUE_FLAG, PLAN(reshade), DECIDES_RESULTS, NULL,
     .help = "Also score each pair after shading again, at full resolution, the edge pixels that have no low-res sample on their surface",
     .recorded = always},
    {"--reshade", NULL, UP, VALUE_FLAG, PLAN(reshade), DECIDES_RESULTS, NULL,
     .help = "Where a pixel has no low-res sample on its surface, use the capture's full-resolution signal"},
    {"--set", "NAME=LIST", RANKS, VALUE_ASSIGNMENT, PLAN(assignments), DECIDES_RESULTS, NULL,
     "Values for a shader's PARAM; each value of a list is tried", RANGE(-1e38, 1e38)},
    {"--set", "NAME=X", DOWN | UP | EXPORT, VALUE_ASSIGNMENT, PLAN(assignments), DECIDES_RESULTS, NULL,
     "The value of a shader's PARAM", .single = true, RANGE(-1e38, 1e38)},
    {"--result", "NAME=FILE", RUN, VALUE_FINISHED, PLAN(finished), DECIDES_RESULTS, NULL,
     .help = "Rank an engine's finished image too; FILE is looked for in the capture's folder first"},
    {"--export", "DIR", RUN, VALUE_EXPORT, PLAN(exports), DECIDES_RESULTS, NULL,
     .help = "Run the shaders of an export folder on real textures, and rank their result too"},
    {"--low", "DIR", RUN | UP, VALUE_PATH, AT(low.folder), DECIDES_RESULTS, NULL,
     .help = "The folder of low-res buffers, from downsample or an engine"},
    {"--low-ao", "FILE", RUN | UP, VALUE_PATH, AT(low.ao), DECIDES_RESULTS, NULL,
     .help = "The engine's low-res AO; without --low, --down makes the low-res depth and normals"},
    {"--low-signal", "FILE", RUN | UP, VALUE_PATH, AT(low.signal), DECIDES_RESULTS, NULL,
     .help = "As --low-ao, for one to four channels of any effect"},
    {"--low-channels", "NAMES", RUN | UP, VALUE_TEXT, AT(low.channels), DECIDES_RESULTS, NULL,
     .help = "The channels of the low-res AO or signal"},

    // Which frames
    {"--list", "FILE", RANKS | INSPECT, VALUE_PATH, AT(sources.list), DECIDES_NOTHING, NULL,
     .help = "Read the captures' paths from a file, one per line; - is standard input"},
    {"--frames", "RANGE", RANKS | INSPECT, VALUE_TEXT, AT(sources.frames), DECIDES_NOTHING, NULL,
     .help = "The numbers for #### or %04d in the paths, as 1-100 or 1,5,10-50x10"},
    {"--shard", "I/N", RUN, VALUE_SHARD, AT(shard), DECIDES_NOTHING, NULL,
     .help = "Run every Nth frame from the Ith, counting from 0; -o writes report-I-of-N.json"},
    {"--resume", NULL, RUN, VALUE_FLAG, AT(resume), DECIDES_NOTHING, NULL,
     .help = "Skip the frames that are already in -o, if their inputs and settings are unchanged"},

    // How they are read
    {"--depth", "FILE", READS, VALUE_PATH, AT(sources.files[ROLE_DEPTH]), DECIDES_RESULTS, NULL,
     .help = "The depth dump, in place of the capture's"},
    {"--normal", "FILE", READS, VALUE_PATH, AT(sources.files[ROLE_NORMAL]), DECIDES_RESULTS, NULL,
     .help = "The normal dump"},
    {"--ao", "FILE", READS_SIGNAL, VALUE_PATH, AT(sources.files[ROLE_AO]), DECIDES_REFERENCE, NULL,
     .help = "The AO dump"},
    {"--signal", "FILE", READS_SIGNAL, VALUE_PATH, AT(sources.files[ROLE_SIGNAL]), DECIDES_REFERENCE, NULL,
     .help = "One to four channels of any effect, in place of AO"},
    {"--reference", "FILE", RANKS, VALUE_PATHS, AT(references), DECIDES_REFERENCE, NULL,
     .help = "Score against this converged image, which is looked for in the capture's folder first; repeat it to average several"},
    {"--id", "FILE", RANKS | UP | INSPECT, VALUE_PATH, AT(sources.files[ROLE_ID]), DECIDES_RESULTS, NULL,
     .help = "Surface IDs, for retouch and --reshade"},
    {"--depth-kind", "NAME", EXPORT, VALUE_CHOICE, READ(depth_kind), DECIDES_RESULTS, "auto",
     "What the engine's depth texture holds; auto is linear", .choices = exported_depth_kinds},
    {"--depth-kind", "NAME", READS, VALUE_CHOICE, READ(depth_kind), DECIDES_RESULTS, "auto",
     "What the depth values mean", .choices = depth_kind_names, .recorded = always},
    {"--normal-encoding", "NAME", EXPORT, VALUE_CHOICE, AT(form.normal_layout), DECIDES_NOTHING, "signed",
     "What the engine's normal texture holds; two-channel encodings run from 0 to 1, or from -1 if they end in -signed", .choices = normal_layout_names},
    {"--normal-encoding", "NAME", READS, VALUE_CHOICE, READ(normal_encoding), DECIDES_RESULTS, "auto",
     "How the normals are stored; none ignores them", .choices = normal_encoding_names, .recorded = always},
    {"--sky-depth", "X", READS, VALUE_NUMBER, READ(sky_depth), DECIDES_RESULTS, NULL,
     "The stored depth of the far plane; that depth and everything beyond it is sky", RANGE(-1e38, 1e38),
     .recorded = always},
    {"--peak", "X", READS_SIGNAL | COMPARE, VALUE_NUMBER, READ(peak), DECIDES_MEASURE, "1",
     "The signal's range, for PSNR, SSIM and previews", RANGE(1e-9, 1e12), .recorded = always},
    {"--crop", "WxH+X+Y", READS, VALUE_CROP, READ(crop), DECIDES_MEASURE, NULL,
     .help = "Use this part of every buffer, from the top left; WxH alone starts at 0, 0"},
    {"--upside-down", "NAMES", READS, VALUE_CHOICES, READ(upside_down), DECIDES_REFERENCE, NULL,
     "Flip these buffers vertically as they are read", .has_all = true, .choices = flippable_names},
    {"--upside-down", "NAMES", COMPARE, VALUE_CHOICES, AT(flipped_tests), DECIDES_MEASURE, NULL,
     "Flip the test images vertically", .choices = flipped_names},
    {"--invert", "NAMES", READS_SIGNAL, VALUE_CHOICES, READ(inverted), DECIDES_MEASURE, NULL,
     "Read these buffers as the peak minus their values", .choices = inverted_names},
    {"--srgb", "NAMES", READS, VALUE_CHOICES, READ(srgb), DECIDES_MEASURE, NULL,
     "Remove the sRGB curve from these buffers", .choices = srgb_names},
    {"--sky-value", "X", READS_SIGNAL, VALUE_NUMBER, READ(sky_value), DECIDES_MEASURE, NULL,
     "The signal's value in the sky, for an engine that leaves it unwritten", RANGE(-1e12, 1e12)},
    {"--depth-range", "A,B", READS, VALUE_RANGE, READ(depth_range), DECIDES_RESULTS, NULL,
     "The part of 0..1 that the scene's depth uses; -1,1 is OpenGL's clip range", RANGE(-1, 1)},
    {"--depth-packing", "NAME", READS, VALUE_CHOICE, READ(depth_packing), DECIDES_RESULTS, "none",
     "Read a depth that is packed into 8-bit channels, lowest byte first", .choices = depth_packing_names},
    {"--depth-channel", "NAME", READS, VALUE_TEXT, READ(channels[ROLE_DEPTH]), DECIDES_RESULTS, NULL,
     .help = "The depth channel, as Z, layer.Z or part/Z", .key = "channels.depth", .recorded = always},
    {"--normal-channels", "NAMES", READS, VALUE_TEXT, READ(channels[ROLE_NORMAL]), DECIDES_RESULTS, NULL,
     .help = "Two or three normal channels, or their layer", .key = "channels.normal"},
    {"--ao-channel", "NAME", READS_SIGNAL, VALUE_TEXT, READ(channels[ROLE_AO]), DECIDES_REFERENCE, NULL,
     .help = "The AO channel", .key = "channels.ao"},
    {"--signal-channels", "NAMES", READS_SIGNAL, VALUE_TEXT, READ(channels[ROLE_SIGNAL]), DECIDES_REFERENCE, NULL,
     .help = "The signal's channels or layer, in --signal or in the capture", .key = "channels.signal"},
    {"--id-channels", "NAMES", RANKS | UP | INSPECT, VALUE_TEXT, READ(channels[ROLE_ID]), DECIDES_RESULTS, NULL,
     .help = "The IDs' channels or layer, in --id or in the capture", .key = "channels.id"},
    {"--channels", "NAMES", COMPARE, VALUE_TEXT, AT(compare_channels), DECIDES_MEASURE, NULL,
     .help = "Compare only these channels, up to four, or this layer"},

    // Computed AO, and blurs
    {"--ao-source", "NAME", RANKS, VALUE_CHOICE, AT(ao_source), DECIDES_MEASURE, "capture",
     "Point-sample the capture's AO, or compute AO at low resolution", .choices = ao_sources,
     .recorded = always},
    {"--blur", "NAMES", RECOMMEND, VALUE_STRATEGIES, PLAN(blurs), DECIDES_RESULTS, NULL,
     "Denoisers of the low-res signal (default none, or all for a noisy or computed signal), as files or by name",
     .strategies = blur_strategies, .recorded = with_ssao},
    {"--blur", "NAMES", RUN, VALUE_STRATEGIES, PLAN(blurs), DECIDES_RESULTS, NULL,
     "Denoisers of the low-res signal (default none, or separable with SSAO), as files or by name",
     .strategies = blur_strategies, .recorded = with_ssao},
    {"--blur", "NAME", UP | EXPORT, VALUE_STRATEGIES, PLAN(blurs), DECIDES_RESULTS, NULL,
     "The denoiser of the low-res signal (default none), as a file or by name", .single = true, .strategies = blur_strategies},
    {"--blur", "NAME", SSAO, VALUE_STRATEGIES, PLAN(blurs), DECIDES_RESULTS, "none",
     "The blur", .single = true, .strategies = blur_strategies},
    {"--samples", "N", RANKS, VALUE_INTEGER, PLAN(ssao.samples), DECIDES_RESULTS, "32",
     "Depth samples per texel, for the low-res SSAO", RANGE(1, 4096), .recorded = with_ssao},
    {"--samples", "N", SSAO, VALUE_INTEGER, PLAN(ssao.samples), DECIDES_RESULTS, "256",
     "Depth samples per pixel", RANGE(1, 4096)},
    {"--reference-samples", "N", RANKS, VALUE_INTEGER, PLAN(ssao.reference_samples), DECIDES_MEASURE, "512",
     "Depth samples per pixel, for the full-resolution SSAO", RANGE(1, 4096), .recorded = with_ssao},
    {"--slices", "N", RANKS | SSAO, VALUE_INTEGER, PLAN(ssao.slices), DECIDES_RESULTS, NULL,
     "The number of directions that share the --samples; by default, one per 32 samples", RANGE(1, 256)},
    {"--seed", "N", RANKS | SSAO, VALUE_INTEGER, PLAN(ssao.seed), DECIDES_RESULTS, "0",
     "The seed of SSAO's noise", RANGE(0, INT_MAX), .recorded = with_ssao},
    {"--blur-radius", "N", RECOMMEND, VALUE_INTEGER, PLAN(blur_radius), DECIDES_RESULTS, "2",
     "The blur's radius in texels; if this is left out, 1, 2 and 3 are tried on a noisy or computed signal", RANGE(0, 32),
     .recorded = with_blur},
    {"--blur-radius", "N", RUN | SSAO | UP | EXPORT, VALUE_INTEGER, PLAN(blur_radius), DECIDES_RESULTS, "2",
     "The blur's radius, in texels of the image that it blurs", RANGE(0, 32), .recorded = with_blur},
    {"--edge-threshold", "X", RANKS | SSAO, VALUE_NUMBER, PLAN(ssao.edge_threshold), DECIDES_RESULTS, "0.1",
     "The relative depth difference beyond which an SSAO sample counts as across an edge", RANGE(0, 1e6),
     .recorded = with_ssao},
    {"--camera", "FILE", READS, VALUE_PATH, AT(sources.camera), DECIDES_REFERENCE, NULL,
     .help = "The camera file, in place of the capture's camera.json"},
    {"--view-height", "X", RANKS | SSAO, VALUE_NUMBER, READ(camera.view_height), DECIDES_REFERENCE, NULL,
     "An orthographic view's height in scene units; by default, it is estimated from the normals", RANGE(1e-12, 1e12),
     .recorded = when_orthographic},
    {"--fov", "DEGREES", READS, VALUE_NUMBER, READ(camera.fov), DECIDES_REFERENCE, NULL,
     "The vertical field of view, for SSAO and radial depth", RANGE(0.001, 179),
     .recorded = with_camera},
    {"--near", "Z", READS, VALUE_NUMBER, READ(camera.near), DECIDES_REFERENCE, NULL,
     "The near plane, for orthographic depth and SSAO on device depth", RANGE(0, 1e12),
     .recorded = with_camera},
    {"--far", "Z", READS, VALUE_NUMBER, READ(camera.far), DECIDES_REFERENCE, NULL,
     "The far plane, for orthographic depth, log depth and SSAO on device depth; it may be inf", RANGE(1e-12, INFINITY),
     .recorded = with_camera},
    {"--radius", "X", RANKS | SSAO, VALUE_NUMBER, READ(camera.radius), DECIDES_REFERENCE, NULL,
     "The radius of SSAO, in scene units", RANGE(1e-12, 1e12), .recorded = with_camera},

    // What is written
    {"--output", "DIR", RUN, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "Write report.json, and a folder of images for each frame"},
    {"--output", "DIR", DOWN, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "Write depth.exr, normal.exr, ao.exr (or signal.exr) and pick.exr"},
    {"--output", "FILE", UP | SSAO, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "The .exr to write, or a .png for an 8-bit preview"},
    {"--output", "DIR", COMPARE, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "Write report.json, and an error map for each image that differs"},
    {"--output", "FILE", INSPECT, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "Write a .png contact sheet of the buffers as they are read"},
    {"--output", "PATH", MERGE, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "A .json file to write, or a folder for report.json"},
    {"--output", "PATH", EXPORT, VALUE_PATH, AT(outputs.output), DECIDES_NOTHING, NULL,
     .help = "The folder for the shaders, or with --template the file"},
    {"--lang", "NAME", EXPORT, VALUE_CHOICE, AT(form.language), DECIDES_NOTHING, NULL,
     "The language; essl is for OpenGL ES and WebGL 2", .choices = language_names},
    {"--packed", NULL, EXPORT, VALUE_FLAG, AT(form.packed), DECIDES_NOTHING, NULL,
     .help = "Write the form to ship: the low-res depth and normals share one small texture, and the signal has 8 bits"},
    {"--signal-format", "NAME", EXPORT, VALUE_CHOICE, AT(form.signal_format), DECIDES_NOTHING, "r8",
     "The format of the packed signal and result; WebGPU's compute shaders need rgba8", .choices = signal_format_names},
    {"--stage", "NAME", EXPORT, VALUE_CHOICE, AT(form.stage), DECIDES_NOTHING, "compute",
     "The kind of shader; fragment shaders write render targets", .choices = exported_stage_names},
    {"--origin", "NAME", EXPORT, VALUE_CHOICE, AT(form.origin), DECIDES_NOTHING, "top",
     "Where row 0 of the engine's textures is", .choices = origin_names},
    {"--viewport", NULL, EXPORT, VALUE_FLAG, AT(form.viewport), DECIDES_NOTHING, NULL,
     .help = "Take the frame's offset and size from constants, for dynamic resolution or stereo"},
    {"--channel-count", "N", EXPORT, VALUE_INTEGER, AT(form.channels), DECIDES_NOTHING, "1",
     "The signal's number of channels", RANGE(1, MAX_CHANNELS)},
    {"--template", NULL, EXPORT, VALUE_FLAG, AT(as_template), DECIDES_NOTHING, NULL,
     .help = "Write one strategy's source, to edit and then pass to --down, --up or --blur"},
    {"--images", "KINDS", RUN, VALUE_CHOICES, AT(settings.images), DECIDES_RESULTS, "exr",
     "The images that -o writes", .choices = image_kind_names, .recorded = always},
    {"--compression", "NAME", RUN | DOWN | UP | SSAO, VALUE_CHOICE, AT(settings.storage), DECIDES_RESULTS, "zip",
     "The compression of the EXRs that are written; none is faster, but larger", .choices = compression_names,
     .recorded = always},
    {"--timings", NULL, RUN | DOWN | UP | SSAO, VALUE_FLAG, AT(settings.timings), DECIDES_RESULTS, NULL,
     .help = "Add each kernel's device time, measured after a warm-up", .recorded = always},
    {"--html", "FILE", RANKS | COMPARE | MERGE, VALUE_PATH, AT(outputs.html), DECIDES_NOTHING, NULL,
     .help = "Write a self-contained HTML page"},
    {"--junit", "FILE", RUN | COMPARE | MERGE, VALUE_PATH, AT(outputs.junit), DECIDES_NOTHING, NULL,
     .help = "Write the results as JUnit XML"},
    {"--format", "NAME", EVERY, VALUE_CHOICE, AT(format), DECIDES_NOTHING, "auto",
     "The format of standard output; auto is table on a terminal, else json", .choices = formats},

    // Scores and gates
    {"--scores", "NAMES", RUN, VALUE_CHOICES, AT(settings.extra_scores), DECIDES_RESULTS, NULL,
     "Scores to add", .has_all = true, .choices = extra_score_names, .recorded = with_extra_scores},
    {"--scores", "NAMES", COMPARE, VALUE_CHOICES, AT(settings.extra_scores), DECIDES_RESULTS, NULL,
     "Scores to add", .has_all = true, .choices = image_score_names, .recorded = with_extra_scores},
    {"--ppd", "X", RUN | COMPARE, VALUE_NUMBER, AT(settings.pixels_per_degree), DECIDES_RESULTS, "67.0206",
     "Pixels per degree of visual angle, for FLIP", RANGE(5, 500), .recorded = with_flip},
    {"--rank-by", "NAME", RUN, VALUE_RANKING, AT(settings.rules.rank_by), DECIDES_VERDICT, "psnr",
     .help = "The score that orders the summary", .recorded = unless_by_psnr},
    {"--min-psnr", "DB", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_PSNR), DECIDES_VERDICT, NULL,
     "Exit 1 if any result's PSNR is lower", RANGE(-1000, 1000), .recorded = always},
    {"--min-ssim", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_SSIM), DECIDES_VERDICT, NULL,
     "Exit 1 if any result's SSIM is lower", RANGE(-1, 1), .recorded = always},
    {"--max-error", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_MAX_ERROR), DECIDES_VERDICT, NULL,
     "Exit 1 if any pixel's error is greater", RANGE(0, 1e30), .recorded = always},
    {"--min-stability", "DB", RUN, VALUE_NUMBER, LIMIT(SCORE_STABILITY), DECIDES_VERDICT, NULL,
     "Exit 1 if any result's stability is lower", RANGE(-1000, 1000)},
    {"--min-blind", "DB", RUN, VALUE_NUMBER, LIMIT(SCORE_BLIND), DECIDES_VERDICT, NULL,
     "Exit 1 if any result's blind score is lower", RANGE(-1000, 1000)},
    {"--max-flip", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_FLIP), DECIDES_VERDICT, NULL,
     "Exit 1 if any result's FLIP is greater", RANGE(0, 1)},
    {"--allow-pixels", "N", RUN | COMPARE, VALUE_ALLOWANCE, AT(settings.rules.allowed), DECIDES_VERDICT, NULL,
     .help = "How many pixels of an image may exceed --max-error, as a count or a share such as 0.1%"},
    {"--strict", NULL, RUN | COMPARE, VALUE_FLAG, AT(settings.rules.strict), DECIDES_VERDICT, NULL,
     .help = "Exit 1 on any warning"},
    {"--baseline", "REPORT", RUN, VALUE_PATH, AT(settings.baseline), DECIDES_VERDICT, NULL,
     .help = "Exit 1 if a result of this report is missing, or its PSNR or stability has dropped"},
    {"--max-drop", "DB", RUN, VALUE_NUMBER, AT(settings.rules.max_drop), DECIDES_VERDICT, "0.1",
     "The drop that --baseline allows", RANGE(0, 1000), .recorded = with_baseline},
    {"--max-fetches", "F", RECOMMEND, VALUE_NUMBER, AT(most_fetches), DECIDES_VERDICT, NULL,
     "Leave out chains that make more texture fetches per pixel", RANGE(0, 1e9), .recorded = always},
    {"--thorough", NULL, RECOMMEND, VALUE_FLAG, AT(thorough), DECIDES_RESULTS, NULL,
     .help = "Score every chain on whole frames, and list all the Pareto-optimal ones; this can take minutes"},

    // The device. A report records the device's name, and none of these
    {"--device", "WHICH", COMPUTES, VALUE_TEXT, AT(gpu.device), DECIDES_NOTHING, NULL,
     .help = "The Vulkan device, by index or part of its name; by default a discrete GPU, then an integrated one, then software"},
    {"--transfer", "NAME", COMPUTES, VALUE_CHOICE, AT(gpu.transfer), DECIDES_NOTHING, "auto",
     "How pixels reach the device; staging forces the path that a discrete GPU uses", .choices = transfers},
    {"--scoring", "NAME", RANKS | COMPARE, VALUE_CHOICE, AT(gpu.scoring), DECIDES_NOTHING, "auto",
     "Where scores are computed; auto is the host, unless a GPU holds the results", .choices = scorings},
    {"--timeout", "SECONDS", RANKS | DOWN | UP, VALUE_NUMBER, AT(gpu.timeout), DECIDES_NOTHING, "20",
     "How long a few rows of your own shader may take before it counts as hung", RANGE(0.001, 1e6)},

    {"--help", NULL, EVERY, VALUE_FLAG, AT(help), DECIDES_NOTHING, NULL,
     .help = "Show this help"},
    {0},
};
// clang-format on

_Static_assert(COUNT_OF(options) <= MAX_OPTIONS, "Arguments.given needs room for every option");

const char *option_word(const Option *option, int index) {
    const char *words[MAX_STRATEGIES + 3] = {0};
    const char *const *choices = option->kind == VALUE_SCALES ? scale_names : option->choices;
    int count = 0;
    bool has_core = false;
    for (; choices && choices[count]; count++)
        words[count] = choices[count];
    for (;
         option->strategies && option->strategies[count].name && !option->strategies[count].loaded;
         count++) {
        words[count] = option->strategies[count].name;
        has_core |= option->strategies[count].traits & STRATEGY_CORE;
    }
    for (ScoreId id = 0; option->kind == VALUE_RANKING && id < SCORE_COUNT; id++)
        if (score_table[id].rank_name)
            words[count++] = score_table[id].rank_name;
    if (has_core && !option->single)
        words[count++] = "core";
    if ((option->strategies && !option->single) || option->has_all)
        words[count++] = "all";
    if (option->kind == VALUE_CHOICES)
        words[count++] = "none";
    return index < count ? words[index] : NULL;
}

const Option *option_find(const char *name, CommandId command) {
    for (const Option *option = options; option->name; option++)
        if (strcmp(option->name, name) == 0 &&
            (command == COMMAND_COUNT || option_applies(option, command)))
            return option;
    return NULL;
}

bool option_was_given(const Arguments *arguments, const char *name) {
    const Option *option = option_find(name, arguments->command);
    return option && arguments->given[option - options];
}
