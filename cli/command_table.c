// What each command is called, takes and does, for the help and the manual.
#include <limits.h>

#include "options.h"

const char program_summary[] =
    "score half-resolution downsampling and upsampling strategies on Vulkan compute";

const char capture_help[] = "A CAPTURE is a folder of depth, normal and AO dumps "
                            "(" IMAGE_FORMATS "), or one multi-layer EXR.";

const char exit_status_help[] =
    "0 done, 1 a gate failed, 2 wrong usage, 3 a file could not be read or written, "
    "4 a Vulkan error, 130 interrupted.";

const char environment_help[] =
    "HALFRES_DEVICE, HALFRES_TRANSFER and HALFRES_SCORING set the defaults of --device, --transfer "
    "and --scoring. "
    "HALFRES_SIMD=avx2 keeps the host from using AVX-512, and HALFRES_SIMD=baseline from AVX2 too; "
    "neither changes a result. "
    "HALFRES_VALIDATE=1 turns on the Vulkan validation layer, "
    "and makes any message from it a failure. "
    "HALFRES_POISON=1 to 255 fills every new or reused plane with that byte, "
    "which must change no result. "
    "HALFRES_COUNT_SUBMITS=1 prints how often the host waited for the device. "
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
         "Say which downsample, blur and upsample to ship, by quality, stability and cost",
         0,
         INT_MAX,
         {"halfres recommend testdata/terraces --scale 2 --max-fetches 12 --format table",
          "halfres recommend testdata/noisy --scale 2 --up bilateral,facet "
          "--html out/advice.html"}},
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
          "halfres upsample testdata/arcade --up surface --low-ao out/low/ao.exr "
          "--down checkerboard -o out/surface.exr"}},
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
                       "halfres ssao testdata/arcade --radius 0.5 --samples 16 --blur staggered "
                       "-o out/ssao.png"}},
    [COMMAND_INSPECT] = {"inspect",
                         "PATH... [OPTIONS]",
                         "Show what files or captures hold, and how run would read them",
                         0,
                         INT_MAX,
                         {"halfres inspect testdata/arcade",
                          "halfres inspect testdata/arcade/depth.exr --format json"}},
    [COMMAND_MERGE] = {"merge",
                       "REPORT... [OPTIONS]",
                       "Join the reports of shards into one; a folder means all the reports in it",
                       1,
                       INT_MAX,
                       {"halfres run testdata/arcade testdata/bars --shard 0/2 -o out/shards",
                        "halfres run testdata/arcade testdata/bars --shard 1/2 -o out/shards",
                        "halfres merge out/shards -o out/shards"}},
    [COMMAND_EXPORT] =
        {"export",
         "--down NAME --up NAME --lang NAME -o DIR [OPTIONS]",
         "Write a chain as stand-alone shaders for an engine, or a strategy as a template to edit",
         0,
         0,
         {"halfres export --down checkerboard --up bilateral --lang hlsl --depth-kind reversed "
          "-o out/shaders",
          "halfres export --down spread --blur plane --up facet --packed --lang essl "
          "--stage fragment --origin bottom --depth-kind standard --normal-encoding biased "
          "-o out/webgl",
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
