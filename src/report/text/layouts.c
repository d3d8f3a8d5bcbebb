#include "report/text/layouts.h"

// CSV columns are a promise to scripts: add new ones at the end.

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): an array takes a string only without them
#define FIELD_AT(name, at) {.heading = (name), .path = at}
#define FIELD(name) FIELD_AT(name, name)
#define SPARE(name, at, how_gladly) {.heading = (name), .path = at, .spare = (how_gladly)}
#define IF_VARIED(name, at) {.heading = (name), .path = at, .style = CELL_IF_VARIED}
#define FIXED(name, at, places, how_gladly) {name, at, CELL_FIXED, places, how_gladly}
#define SCORES(which) {.heading = "", .style = (which)}
// NOLINTEND(bugprone-macro-parentheses)

static const Section ranking = {
    .lists = {"summary"},
    .columns = {FIELD_AT("#", "rank"), FIELD("down"), FIELD("up"), FIELD("scale"), FIELD("blur"),
                FIELD("params"), IF_VARIED("normal", "normal_threshold"), IF_VARIED("depth", "depth_threshold"),
                SCORES(SCORES_HEADED), FIXED("reshaded", "reshaded_fraction", 4, 0),
                FIXED("down ms", "timings.down_ms", 2, 3), FIXED("up ms", "timings.up_ms", 2, 3),
                FIXED("total ms", "timings.total_ms", 2, 0),
                SPARE("worst frame", "worst_frame", 5)}};

static const Section run_rows = {
    .lists = {"frames", "results"},
    .columns = {FIELD_AT("frame", "^name"), FIELD("down"), FIELD("up"), FIELD("scale"),
                SCORES(SCORES_ALWAYS_MEASURED), FIELD("normal_threshold"),
                FIELD("depth_threshold"), FIELD("blur"), FIELD("reshaded_fraction"),
                FIELD_AT("total_ms", "timings.total_ms"), FIELD("file"),
                FIELD_AT("error", "^error"), SCORES(SCORES_EXTRA),
                {.heading = "params", .path = "params", .style = CELL_IF_PRESENT}},
    .regions = true};

static const Section recommendations = {
    .lists = {"recommendations"},
    .columns = {FIELD("down"), FIELD("up"), FIELD("scale"), FIELD("psnr"), FIELD("stability"),
                FIELD_AT("fetches", "cost.fetches"), FIELD_AT("shaded", "cost.shaded"),
                FIELD("export")}};

static const Section comparisons = {
    .lists = {"results"},
    .columns = {FIELD("file"), SCORES(SCORES_HEADED), SPARE("at", "max_error_at", 5),
                FIELD("error")},
    .keeps_scores = true};

static const Section comparison_rows = {
    .lists = {"results"},
    .columns = {FIELD("file"), FIELD("reference"), SCORES(SCORES_ALWAYS_MEASURED), FIELD("error"),
                SCORES(SCORES_EXTRA)}};

static const Section written = {
    .lists = {"files"},
    .columns = {FIELD("file"), FIELD_AT("width", "^output_width"),
                FIELD_AT("height", "^output_height")}};

static const Section inspected_channels = {
    .lists = {"paths", "files", "channels"},
    .columns = {FIELD("part"), FIELD("view"), FIELD_AT("channel", "name"), FIELD("type"),
                FIELD("min"), FIELD("max"), FIELD("nan"), FIELD_AT("inf", "infinite"),
                FIELD("read_as")},
    .titled = true};

static const Section inspected_rows = {
    .lists = {"paths", "files", "channels"},
    .columns = {FIELD_AT("file", "^file"), FIELD_AT("width", "^width"),
                FIELD_AT("height", "^height"), FIELD("part"), FIELD("view"),
                FIELD_AT("channel", "name"), FIELD("type"), FIELD("min"), FIELD("max"),
                FIELD("nan"), FIELD("infinite"), FIELD("read_as")}};

static const Section inspected_inputs = {
    .lists = {"paths", "inputs"},
    .columns = {FIELD_AT("role", "$key"), FIELD("file"), FIELD("part"), FIELD("channels"),
                FIELD("kind"), FIELD("encoding"), FIELD("sky_depth")}};

static const Section inspected_evidence = {
    .lists = {"paths", "evidence"},
    .columns = {FIELD("buffer"), FIELD("verdict"), FIELD("edges"), FIXED("upright", "upright", 2, 0),
                FIXED("turned", "upside_down", 2, 0), FIXED("elsewhere", "elsewhere", 2, 0),
                FIXED("shifted", "shifted", 2, 0), FIELD_AT("by", "shift"),
                FIXED("soft", "softness", 2, 0)}};

static const Section inspected_verdicts = {
    .lists = {"paths"}, .columns = {FIELD("path"), FIELD("runnable")}};

static const Section inspected_problems = {
    .lists = {"paths", "problems"}, .columns = {FIELD_AT("problem", "")}};

static const Section devices = {
    .lists = {"devices"},
    .columns = {FIELD("index"), FIELD("name"), FIELD("type"), FIELD("vulkan"), FIELD("memory_mib"),
                FIELD("default"), FIELD("unusable")}};

static const Section strategies = {
    .lists = {"strategies"},
    .columns = {FIELD("stage"), FIELD("name"), FIELD("core"), FIELD("needs_normals"),
                FIELD("summary")}};
// clang-format on

const Layout layouts[] = {
    [DOCUMENT_RUN] = {{&ranking}, &run_rows},
    [DOCUMENT_ADVICE] = {{&recommendations}, &recommendations},
    [DOCUMENT_COMPARE] = {{&comparisons}, &comparison_rows},
    [DOCUMENT_STAGE] = {{&written}, &written},
    [DOCUMENT_INSPECT] = {{&inspected_channels, &inspected_inputs, &inspected_evidence,
                           &inspected_verdicts, &inspected_problems},
                          &inspected_rows},
    [DOCUMENT_DEVICES] = {{&devices}, &devices},
    [DOCUMENT_STRATEGIES] = {{&strategies}, &strategies},
};
