#include "report/layouts.h"

// CSV columns are a promise to scripts: add new ones at the end.

static const Section ranking = {{"summary"},
                                {{"#", "rank", CELL_PLAIN},
                                 {"down", "down", CELL_PLAIN},
                                 {"up", "up", CELL_PLAIN},
                                 {"scale", "scale", CELL_PLAIN},
                                 {"blur", "blur", CELL_PLAIN},
                                 {"normal", "normal_threshold", CELL_IF_VARIED},
                                 {"depth", "depth_threshold", CELL_IF_VARIED},
                                 {"PSNR", "psnr", CELL_DECIBELS},
                                 {"SSIM", "ssim", CELL_SCORE},
                                 {"edge PSNR", "edge_psnr", CELL_DECIBELS},
                                 {"max error", "max_error", CELL_SCORE},
                                 {"reshaded", "reshaded_fraction", CELL_SCORE},
                                 {"down ms", "timings.down_ms", CELL_MILLISECONDS},
                                 {"up ms", "timings.up_ms", CELL_MILLISECONDS},
                                 {"total ms", "timings.total_ms", CELL_MILLISECONDS},
                                 {"frames", "frames", CELL_IF_VARIED},
                                 {"worst frame", "worst_frame", CELL_PLAIN}}};

#define FIELD(name)                                                                                \
    { name, name, CELL_PLAIN }
#define FIELD_AT(name, path)                                                                       \
    { name, path, CELL_PLAIN }
#define SCORE_FIELDS                                                                               \
    FIELD("mse"), FIELD("psnr"), FIELD("ssim"), FIELD("max_error"),                                \
        FIELD_AT("max_error_x", "max_error_at.0"), FIELD_AT("max_error_y", "max_error_at.1")

static const Section run_rows = {
    {"frames", "results"},
    {FIELD_AT("frame", "^name"), FIELD("down"), FIELD("up"), FIELD("scale"), SCORE_FIELDS,
     FIELD_AT("edge_pixels", "edge.pixels"), FIELD_AT("edge_psnr", "edge.psnr"),
     FIELD_AT("geometry_pixels", "geometry.pixels"), FIELD_AT("geometry_psnr", "geometry.psnr"),
     FIELD("normal_threshold"), FIELD("depth_threshold"), FIELD("blur"), FIELD("reshaded_fraction"),
     FIELD_AT("total_ms", "timings.total_ms"), FIELD("file"), FIELD_AT("error", "^error")}};

static const Section comparisons = {{"results"},
                                    {FIELD("file"),
                                     {"PSNR", "psnr", CELL_DECIBELS},
                                     {"SSIM", "ssim", CELL_SCORE},
                                     {"max error", "max_error", CELL_SCORE},
                                     FIELD_AT("at", "max_error_at"),
                                     FIELD("error")}};

static const Section comparison_rows = {
    {"results"}, {FIELD("file"), FIELD("reference"), SCORE_FIELDS, FIELD("error")}};

static const Section written = {
    {"files"},
    {FIELD("file"), FIELD_AT("width", "^output_width"), FIELD_AT("height", "^output_height")}};

static const Section inspected_channels = {
    {"paths", "files", "channels"},
    {FIELD_AT("file", "^file"), FIELD_AT("width", "^width"), FIELD_AT("height", "^height"),
     FIELD("part"), FIELD("view"), FIELD_AT("channel", "name"), FIELD("type"), FIELD("min"),
     FIELD("max"), FIELD("nan"), FIELD("infinite"), FIELD("read_as")}};

static const Section inspected_inputs = {{"paths", "inputs"},
                                         {FIELD_AT("role", "$key"), FIELD("file"), FIELD("part"),
                                          FIELD("channels"), FIELD("kind"), FIELD("encoding"),
                                          FIELD("sky_depth")}};

static const Section inspected_verdicts = {{"paths"}, {FIELD("path"), FIELD("runnable")}};

static const Section inspected_problems = {{"paths", "problems"}, {FIELD_AT("problem", "")}};

static const Section devices = {{"devices"},
                                {FIELD("index"), FIELD("name"), FIELD("type"), FIELD("vulkan"),
                                 FIELD("memory_mib"), FIELD("default"), FIELD("unusable")}};

static const Section strategies = {
    {"strategies"},
    {FIELD("stage"), FIELD("name"), FIELD("core"), FIELD("needs_normals"), FIELD("summary")}};

const Layout layouts[] = {
    [DOCUMENT_RUN] = {{&ranking}, &run_rows},
    [DOCUMENT_COMPARE] = {{&comparisons}, &comparison_rows},
    [DOCUMENT_STAGE] = {{&written}, &written},
    [DOCUMENT_INSPECT] = {{&inspected_channels, &inspected_inputs, &inspected_verdicts,
                           &inspected_problems},
                          &inspected_channels},
    [DOCUMENT_DEVICES] = {{&devices}, &devices},
    [DOCUMENT_STRATEGIES] = {{&strategies}, &strategies},
};
