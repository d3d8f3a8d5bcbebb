#include "options.h"

#include <limits.h>
#include <string.h>

const char program_summary[] =
    "score half-resolution downsampling and upsampling strategies on Vulkan compute";

const char capture_help[] = "A CAPTURE is a folder of depth, normal and AO dumps (" IMAGE_FORMATS
                            "), or one multi-layer EXR.";

const char exit_status_help[] = "0 done, 1 a gate failed, 2 usage, 3 a file could not be read or "
                                "written, 4 Vulkan, 130 interrupted.";

const char environment_help[] =
    "HALFRES_DEVICE, HALFRES_TRANSFER and HALFRES_SCORING set the defaults of --device, --transfer "
    "and "
    "--scoring. HALFRES_SIMD=baseline keeps the host from AVX2, which changes no result. "
    "HALFRES_VALIDATE=1 turns on the Vulkan validation layer, and makes any message from it a "
    "failure. HALFRES_POISON=1 to 255 fills every new or reused plane with that byte, which must "
    "change no result. HALFRES_COUNT_SUBMITS=1 tells how often the host waited for the device. "
    "HALFRES_GLSLC names the compiler for your own shaders.";

const Command commands[COMMAND_COUNT] = {
    [COMMAND_RUN] =
        {"run",
         "CAPTURE... [OPTIONS]",
         "Downsample, upsample and score every chosen pair on every frame",
         0,
         INT_MAX,
         {"halfres run testdata/arcade --scale 2,4 -o out/core",
          "halfres run testdata/arcade testdata/bars --down all --up all --html out/all.html",
          "halfres run testdata/arcade --down cover --up surface --min-psnr 30",
          "halfres run testdata/bars --ao-source ssao --blur all --up bilateral"}},
    [COMMAND_RECOMMEND] =
        {"recommend",
         "CAPTURE... [OPTIONS]",
         "Say which pair and scale to ship, by quality, stability and cost",
         0,
         INT_MAX,
         {"halfres recommend testdata/terraces --scale 2 --max-fetches 12 --format table"}},
    [COMMAND_DOWNSAMPLE] = {"downsample",
                            "CAPTURE --down NAME -o DIR [OPTIONS]",
                            "Write the low-res depth, normals, AO and picks",
                            0,
                            1,
                            {"halfres downsample testdata/arcade --down checkerboard -o out/low"}},
    [COMMAND_UPSAMPLE] =
        {"upsample",
         "CAPTURE --up NAME --low DIR -o FILE [OPTIONS]",
         "Upsample what downsample or an engine wrote",
         0,
         1,
         {"halfres upsample testdata/arcade --up hybrid --low out/low -o out/hybrid.exr",
          "halfres upsample testdata/arcade --up surface --low-ao out/low/ao.exr --down "
          "checkerboard -o out/surface.exr"}},
    [COMMAND_COMPARE] = {"compare",
                         "REF TEST... [OPTIONS]",
                         "Score images against a reference, or folders against a golden folder",
                         2,
                         INT_MAX,
                         {"halfres compare testdata/arcade/ao.exr out/hybrid.exr out/surface.exr",
                          "halfres compare out/core out/core --max-error 0 --junit out/junit.xml"}},
    [COMMAND_SSAO] = {"ssao",
                      "CAPTURE -o FILE [OPTIONS]",
                      "Compute AO (Y) and its edge channel (E) from depth and normals",
                      0,
                      1,
                      {"halfres ssao testdata/arcade -o out/ssao.exr",
                       "halfres ssao testdata/arcade --radius 0.5 --samples 16 --blur staggered -o "
                       "out/ssao.png"}},
    [COMMAND_INSPECT] = {"inspect",
                         "PATH... [OPTIONS]",
                         "Show what files or captures hold, and how run would read them",
                         0,
                         INT_MAX,
                         {"halfres inspect testdata/arcade",
                          "halfres inspect testdata/arcade/depth.exr --format json"}},
    [COMMAND_MERGE] = {"merge",
                       "REPORT... [OPTIONS]",
                       "Join the reports of shards into one; a folder stands for those in it",
                       1,
                       INT_MAX,
                       {"halfres run testdata/arcade testdata/bars --shard 0/2 -o out/shards",
                        "halfres run testdata/arcade testdata/bars --shard 1/2 -o out/shards",
                        "halfres merge out/shards -o out/shards"}},
    [COMMAND_EXPORT] =
        {"export",
         "--down NAME --up NAME --lang NAME -o DIR [OPTIONS]",
         "Write a pair as stand-alone compute shaders, or a strategy as a template to edit",
         0,
         0,
         {"halfres export --down checkerboard --up bilateral --lang hlsl --depth-kind reversed -o "
          "out/shaders",
          "halfres export --up bilateral --lang glsl --template -o out/mine.glsl"}},
    [COMMAND_DEVICES] =
        {"devices", "[OPTIONS]", "List the Vulkan devices", 0, 0, {"halfres devices"}},
    [COMMAND_STRATEGIES] = {"strategies",
                            "[OPTIONS]",
                            "List the downsample, upsample and blur strategies",
                            0,
                            0,
                            {"halfres strategies --format csv"}},
};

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
static const char *const transfers[] = {"auto", "copy", "staging", NULL};

#define AT(field) .offset = offsetof(Arguments, field)
#define PLAN(field) AT(settings.plan.field)
#define READ(field) AT(settings.read.field)
#define LIMIT(score) AT(settings.rules.limits[score])
#define RANGE(from, to) .least = (from), .most = (to)

// clang-format off
const Option options[] = {
    {"--down", "NAMES", RUN, VALUE_STRATEGIES, PLAN(downs), "core",
     "Downsample strategies, as .glsl or .hlsl files or by name", .strategies = down_strategies},
    {"--down", "NAME", DOWN | EXPORT, VALUE_STRATEGIES, PLAN(downs), NULL,
     "The downsample strategy, as a file or by name", .single = true, .strategies = down_strategies},
    {"--up", "NAMES", RUN, VALUE_STRATEGIES, PLAN(ups), "core",
     "Upsample strategies, as .glsl or .hlsl files or by name", .strategies = up_strategies},
    {"--up", "NAME", UP | EXPORT, VALUE_STRATEGIES, PLAN(ups), NULL,
     "The upsample strategy, as a file or by name", .single = true, .strategies = up_strategies},
    {"--down", "NAMES", RECOMMEND, VALUE_STRATEGIES, PLAN(downs), "all",
     "Downsample strategies; files alone are tried beside all the built-in ones", .strategies = down_strategies},
    {"--up", "NAMES", RECOMMEND, VALUE_STRATEGIES, PLAN(ups), "all",
     "Upsample strategies, likewise", .strategies = up_strategies},
    {"--max-fetches", "F", RECOMMEND, VALUE_NUMBER, AT(most_fetches), NULL,
     "Leave out pairs that make more texture reads a pixel", RANGE(0, 1e9)},
    {"--set", "NAME=LIST", RANKS, VALUE_ASSIGNMENT, PLAN(assignments), NULL,
     "Values for a shader's PARAM; several make a sweep", RANGE(-1e38, 1e38)},
    {"--set", "NAME=X", DOWN | UP | EXPORT, VALUE_ASSIGNMENT, PLAN(assignments), NULL,
     "The value of a shader's PARAM", .single = true, RANGE(-1e38, 1e38)},
    {"--result", "NAME=FILE", RUN, VALUE_FINISHED, PLAN(finished), NULL,
     .help = "Rank an engine's finished image too; FILE is tried in the capture's folder first"},
    {"--low", "DIR", RUN | UP, VALUE_PATH, AT(low.folder), NULL,
     .help = "The folder of low-res buffers, from downsample or an engine"},
    {"--low-ao", "FILE", RUN | UP, VALUE_PATH, AT(low.ao), NULL,
     .help = "The low-res AO; without --low, --down makes the guides"},
    {"--low-signal", "FILE", RUN | UP, VALUE_PATH, AT(low.signal), NULL,
     .help = "As --low-ao, for one to four channels of any effect"},
    {"--low-channels", "NAMES", RUN | UP, VALUE_TEXT, AT(low.channels), NULL,
     .help = "The channels of the low-res AO or signal"},
    {"--down", "NAME", UP, VALUE_STRATEGIES, PLAN(downs), NULL,
     "How the engine downsampled, for --low-ao", .single = true, .strategies = down_strategies},
    {"--scale", "LIST", RUN, VALUE_SCALES, PLAN(scales), "2",
     .help = "Divisors of the resolution"},
    {"--scale", "LIST", RECOMMEND, VALUE_SCALES, PLAN(scales), "2,4,8",
     .help = "Divisors of the resolution"},
    {"--scale", "N", DOWN | EXPORT, VALUE_SCALES, PLAN(scales), "2",
     "The divisor of the resolution", .single = true},
    {"--scale", "N", UP, VALUE_SCALES, PLAN(scales), NULL,
     "The divisor, if the sizes leave it in doubt", .single = true},
    {"--normal-threshold", "LIST", RANKS, VALUE_NUMBERS, PLAN(normal_thresholds), "0.997",
     "The least dot product at which normals agree; several make a sweep", RANGE(-1, 1)},
    {"--normal-threshold", "X", DOWN | UP | EXPORT, VALUE_NUMBERS, PLAN(normal_thresholds), "0.997",
     "The least dot product at which normals agree", .single = true, RANGE(-1, 1)},
    {"--depth-threshold", "LIST", RANKS, VALUE_NUMBERS, PLAN(depth_thresholds), "0.03",
     "The greatest relative gap at which depths match; several make a sweep", RANGE(0, 1)},
    {"--depth-threshold", "X", DOWN | UP | EXPORT, VALUE_NUMBERS, PLAN(depth_thresholds), "0.03",
     "The greatest relative gap at which depths match", .single = true, RANGE(0, 1)},
    {"--reshade", NULL, RUN, VALUE_FLAG, PLAN(reshade), NULL,
     .help = "Also score each pair with unserved edge pixels shaded at full resolution"},
    {"--reshade", NULL, UP, VALUE_FLAG, PLAN(reshade), NULL,
     .help = "Take unserved edge pixels from the capture's own signal"},

    {"--output", "DIR", RUN, VALUE_PATH, AT(outputs.output), NULL,
     .help = "Write report.json, and a folder of images for each frame"},
    {"--output", "DIR", DOWN, VALUE_PATH, AT(outputs.output), NULL,
     .help = "Write depth.exr, normal.exr, ao.exr (or signal.exr) and pick.exr"},
    {"--output", "FILE", UP | SSAO, VALUE_PATH, AT(outputs.output), NULL,
     .help = "The .exr to write, or a .png for an 8-bit preview"},
    {"--output", "DIR", COMPARE, VALUE_PATH, AT(outputs.output), NULL,
     .help = "Write report.json, and an error map for each image that differs"},
    {"--output", "FILE", INSPECT, VALUE_PATH, AT(outputs.output), NULL,
     .help = "Write a .png contact sheet of the buffers as they are read"},
    {"--output", "PATH", MERGE, VALUE_PATH, AT(outputs.output), NULL,
     .help = "A .json file to write, or a folder for report.json"},
    {"--output", "PATH", EXPORT, VALUE_PATH, AT(outputs.output), NULL,
     .help = "The folder for the shaders, or with --template the file"},
    {"--lang", "NAME", EXPORT, VALUE_CHOICE, AT(language), NULL,
     "The language", .choices = language_names},
    {"--template", NULL, EXPORT, VALUE_FLAG, AT(as_template), NULL,
     .help = "Write one strategy in the form that --down and --up take"},
    {"--depth-kind", "NAME", EXPORT, VALUE_CHOICE, READ(depth_kind), "auto",
     "What the engine's depth texture holds; auto is linear", .choices = exported_depth_kinds},
    {"--images", "KINDS", RUN, VALUE_CHOICES, AT(settings.images), "exr",
     "The images that -o writes", .choices = image_kind_names},
    {"--compression", "NAME", RUN | DOWN | UP | SSAO, VALUE_CHOICE, AT(settings.storage), "zip",
     "Of the EXRs written; uncompressed ones are faster and larger", .choices = compression_names},
    {"--html", "FILE", RUN | COMPARE | MERGE, VALUE_PATH, AT(outputs.html), NULL,
     .help = "Write one self-contained page"},
    {"--junit", "FILE", RUN | COMPARE | MERGE, VALUE_PATH, AT(outputs.junit), NULL,
     .help = "Write the results as JUnit XML"},
    {"--format", "NAME", EVERY, VALUE_CHOICE, AT(format), "auto",
     "Standard output; auto is table on a terminal, else json", .choices = formats},

    {"--scores", "NAMES", RUN, VALUE_CHOICES, AT(settings.extra_scores), NULL,
     "Scores to add", .has_all = true, .choices = extra_score_names},
    {"--scores", "NAMES", COMPARE, VALUE_CHOICES, AT(settings.extra_scores), NULL,
     "Scores to add", .has_all = true, .choices = image_score_names},
    {"--rank-by", "NAME", RUN, VALUE_RANKING, AT(settings.rules.rank_by), "psnr",
     .help = "The score that orders the summary"},
    {"--ppd", "X", RUN | COMPARE, VALUE_NUMBER, AT(settings.pixels_a_degree), "67.0206",
     "Pixels a degree of the viewer's sight, for FLIP", RANGE(5, 500)},
    {"--min-psnr", "DB", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_PSNR), NULL,
     "Exit 1 if any result's PSNR is lower", RANGE(-1000, 1000)},
    {"--min-ssim", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_SSIM), NULL,
     "Exit 1 if any result's SSIM is lower", RANGE(-1, 1)},
    {"--max-error", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_MAX_ERROR), NULL,
     "Exit 1 if any pixel's error is greater", RANGE(0, 1e30)},
    {"--allow-pixels", "N", RUN | COMPARE, VALUE_ALLOWANCE, AT(settings.rules.allowed), NULL,
     .help = "So many pixels of an image may exceed --max-error; 0.1% gives a share"},
    {"--baseline", "REPORT", RUN, VALUE_PATH, AT(settings.baseline), NULL,
     .help = "Exit 1 if a result of this report is missing, or its PSNR or stability has dropped"},
    {"--max-drop", "DB", RUN, VALUE_NUMBER, AT(settings.rules.max_drop), "0.1",
     "The drop that --baseline allows", RANGE(0, 1000)},
    {"--strict", NULL, RUN | COMPARE, VALUE_FLAG, AT(settings.rules.strict), NULL,
     .help = "Exit 1 on any warning"},
    {"--min-stability", "DB", RUN, VALUE_NUMBER, LIMIT(SCORE_STABILITY), NULL,
     "Exit 1 if any result's stability is lower", RANGE(-1000, 1000)},
    {"--max-flip", "X", RUN | COMPARE, VALUE_NUMBER, LIMIT(SCORE_FLIP), NULL,
     "Exit 1 if any result's FLIP is greater", RANGE(0, 1)},
    {"--peak", "X", READS_SIGNAL | COMPARE, VALUE_NUMBER, READ(peak), "1",
     "The signal's range, for PSNR, SSIM and previews", RANGE(1e-9, 1e12)},
    {"--channels", "NAMES", COMPARE, VALUE_TEXT, AT(compare_channels), NULL,
     .help = "Compare only these channels, up to four, or this layer"},

    {"--list", "FILE", RANKS | INSPECT, VALUE_PATH, AT(sources.list), NULL,
     .help = "Read captures one a line; - is standard input"},
    {"--frames", "RANGE", RANKS | INSPECT, VALUE_TEXT, AT(sources.frames), NULL,
     .help = "The numbers for #### or %04d in the paths, as 1-100 or 1,5,10-50x10"},
    {"--shard", "I/N", RUN, VALUE_SHARD, AT(shard), NULL,
     .help = "Run every Nth frame from the Ith, counting from 0; -o writes report-I-of-N.json"},
    {"--resume", NULL, RUN, VALUE_FLAG, AT(resume), NULL,
     .help = "Skip frames that -o holds already, from the same inputs and settings"},

    {"--depth", "FILE", READS, VALUE_PATH, AT(sources.files[ROLE_DEPTH]), NULL,
     .help = "The depth dump, in place of the capture's"},
    {"--normal", "FILE", READS, VALUE_PATH, AT(sources.files[ROLE_NORMAL]), NULL,
     .help = "The normal dump"},
    {"--ao", "FILE", READS_SIGNAL, VALUE_PATH, AT(sources.files[ROLE_AO]), NULL,
     .help = "The AO dump"},
    {"--signal", "FILE", READS_SIGNAL, VALUE_PATH, AT(sources.files[ROLE_SIGNAL]), NULL,
     .help = "One to four channels of any effect, in place of AO"},
    {"--id", "FILE", RANKS | UP | INSPECT, VALUE_PATH, AT(sources.files[ROLE_ID]), NULL,
     .help = "Surface IDs, for retouch and --reshade"},
    {"--depth-channel", "NAME", READS, VALUE_TEXT, READ(channels[ROLE_DEPTH]), NULL,
     .help = "The depth channel, as Z, layer.Z or part/Z"},
    {"--normal-channels", "NAMES", READS, VALUE_TEXT, READ(channels[ROLE_NORMAL]), NULL,
     .help = "Two or three normal channels, or their layer"},
    {"--ao-channel", "NAME", READS_SIGNAL, VALUE_TEXT, READ(channels[ROLE_AO]), NULL,
     .help = "The AO channel"},
    {"--signal-channels", "NAMES", READS_SIGNAL, VALUE_TEXT, READ(channels[ROLE_SIGNAL]), NULL,
     .help = "The signal's channels or layer, in --signal or in the capture"},
    {"--id-channels", "NAMES", RANKS | UP | INSPECT, VALUE_TEXT, READ(channels[ROLE_ID]), NULL,
     .help = "The IDs' channels or layer, in --id or in the capture"},
    {"--depth-kind", "NAME", READS, VALUE_CHOICE, READ(depth_kind), "auto",
     "What the depth values mean", .choices = depth_kind_names},
    {"--depth-packing", "NAME", READS, VALUE_CHOICE, READ(depth_packing), "none",
     "One depth across 8-bit channels, the lowest byte first", .choices = depth_packing_names},
    {"--upside-down", "NAMES", READS, VALUE_CHOICES, READ(upside_down), NULL,
     "Turn these buffers over as they are read", .has_all = true, .choices = turn_names},
    {"--crop", "WxH+X+Y", READS, VALUE_CROP, READ(crop), NULL,
     .help = "Use this part of every buffer, from the top left; WxH alone starts at 0, 0"},
    {"--normal-encoding", "NAME", READS, VALUE_CHOICE, READ(normal_encoding), "auto",
     "How the normals are stored", .choices = normal_encoding_names},
    {"--sky-depth", "X", READS, VALUE_NUMBER, READ(sky_depth), NULL,
     "The stored depth of the far plane; it and all beyond it is sky", RANGE(-1e38, 1e38)},

    {"--ao-source", "NAME", RANKS, VALUE_CHOICE, AT(ao_source), "capture",
     "Pick AO from the capture, or compute it at low resolution", .choices = ao_sources},
    {"--camera", "FILE", READS, VALUE_PATH, AT(sources.camera), NULL,
     .help = "The camera file, in place of the capture's camera.json"},
    {"--fov", "DEGREES", READS, VALUE_NUMBER, READ(camera.fov), NULL,
     "The vertical field of view, for SSAO and radial depth", RANGE(0.001, 179)},
    {"--near", "Z", READS, VALUE_NUMBER, READ(camera.near), NULL,
     "The near plane, for orthographic depth and SSAO on device depth", RANGE(0, 1e12)},
    {"--far", "Z", READS, VALUE_NUMBER, READ(camera.far), NULL,
     "The far plane, for those and for log depth; it may be inf", RANGE(1e-12, INFINITY)},
    {"--view-height", "X", RANKS | SSAO, VALUE_NUMBER, READ(camera.view_height), NULL,
     "An orthographic view's height in scene units; else the normals tell it", RANGE(1e-12, 1e12)},
    {"--radius", "X", RANKS | SSAO, VALUE_NUMBER, READ(camera.radius), NULL,
     "The reach of SSAO, in scene units", RANGE(1e-12, 1e12)},
    {"--samples", "N", RANKS, VALUE_INTEGER, PLAN(ssao.samples), "32",
     "Depth samples a texel, for the low-res SSAO", RANGE(1, 4096)},
    {"--samples", "N", SSAO, VALUE_INTEGER, PLAN(ssao.samples), "256",
     "Depth samples a pixel", RANGE(1, 4096)},
    {"--slices", "N", RANKS | SSAO, VALUE_INTEGER, PLAN(ssao.slices), NULL,
     "Directions among which --samples are shared; else one for every 32", RANGE(1, 256)},
    {"--reference-samples", "N", RANKS, VALUE_INTEGER, PLAN(ssao.reference_samples), "512",
     "Depth samples a pixel, for the full-resolution SSAO", RANGE(1, 4096)},
    {"--seed", "N", RANKS | SSAO, VALUE_INTEGER, PLAN(ssao.seed), "0",
     "The seed of SSAO's noise", RANGE(0, INT_MAX)},
    {"--edge-threshold", "X", RANKS | SSAO, VALUE_NUMBER, PLAN(ssao.edge_threshold), "0.1",
     "The relative depth gap that puts an SSAO sample across an edge", RANGE(0, 1e6)},
    {"--blur", "NAMES", RANKS, VALUE_STRATEGIES, PLAN(blurs), "separable",
     "Blurs of the low-res SSAO", .strategies = blur_strategies},
    {"--blur", "NAME", SSAO, VALUE_STRATEGIES, PLAN(blurs), "none",
     "The blur", .single = true, .strategies = blur_strategies},
    {"--blur-radius", "N", RANKS | SSAO, VALUE_INTEGER, PLAN(ssao.blur_radius), "2",
     "The blur's reach, in the pixels that it blurs", RANGE(0, 32)},

    {"--device", "WHICH", COMPUTES, VALUE_TEXT, AT(gpu.device), NULL,
     .help = "An index or part of a name; else discrete, then integrated, then software"},
    {"--transfer", "NAME", COMPUTES, VALUE_CHOICE, AT(gpu.transfer), "auto",
     "How pixels reach the device; staging forces a discrete GPU's way", .choices = transfers},
    {"--scoring", "NAME", RANKS | COMPARE, VALUE_CHOICE, AT(gpu.scoring), "auto",
     "Where scores are computed; auto is the host, unless a GPU holds the results", .choices = scorings},
    {"--timeout", "SECONDS", RANKS | DOWN | UP, VALUE_NUMBER, AT(gpu.timeout), "20",
     "How long a few rows of your own shader may take before it counts as hung", RANGE(0.001, 1e6)},
    {"--timings", NULL, RUN | DOWN | UP | SSAO, VALUE_FLAG, AT(settings.timings), NULL,
     .help = "Add each kernel's device time, measured after a warm-up"},
    {"--help", NULL, EVERY, VALUE_FLAG, AT(help), NULL,
     .help = "Show this help"},
    {0},
};
// clang-format on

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
