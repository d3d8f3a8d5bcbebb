// What the host and the kernels agree on. Both C and GLSL include it.
#ifndef HALFRES_INTERFACE_H
#define HALFRES_INTERFACE_H

#define GROUP_WIDTH 64

// Specialisation constants.
#define CONSTANT_SCALE 0
#define CONSTANT_HAS_NORMALS 1
#define CONSTANT_HAS_IDS 2
#define CONSTANT_HAS_REGIONS 3
#define CONSTANT_PLANES 4
#define CONSTANT_ENTRY 5
#define CONSTANT_COUNTS_FETCHES 6
#define CONSTANT_KEEPS_MAP 7
#define CONSTANT_HAS_SSIM 8
#define CONSTANT_JOINED_GUIDES 9
#define CONSTANTS 10

// Input slots. A name in the plural with a gap after it starts a run of planes.
#define IN_KEYS 0
#define IN_NORMALS 1
#define IN_IDS 4
#define IN_PICKS 5
#define IN_LOW_KEYS 6
#define IN_LOW_NORMALS 7
#define IN_LOW_SIGNAL 10
#define IN_TEXEL_PASSES 11
#define IN_LOW_GUIDES 13 // the normal and the key together
#define IN_PIXEL_PASS 14 // or for a blur, which has none, the edge channel of SSAO
#define IN_SOURCES 15    // from here on, no strategy may read a slot
#define IN_REFERENCE 19
#define IN_TEST 22
#define IN_REGIONS 25
#define IN_WEIGHTS 26
#define INPUT_SLOTS 27

// Output slots. Vulkan promises a kernel no more than four.
#define OUT_PLANES 0
#define OUT_TEXEL_PASSES 1
#define OUT_SUMS 4
#define OUT_TALLY 5
#define OUTPUT_SLOTS 6

// A binding's number says which slot it is, and whether an input is read a value or four at a time.
#define VIEW_FLOAT 0
#define VIEW_QUAD 1
#define VIEW_UINT 2
#define VIEWS 3
#define INPUT_BINDING(slot, view) ((view)*INPUT_SLOTS + (slot))
#define OUTPUT_BINDING(slot) (VIEWS * INPUT_SLOTS + (slot))
#define BINDINGS OUTPUT_BINDING(OUTPUT_SLOTS)

// Where texel buffers are too short, a plane is folded into a 2-D image with rows of this length.
#define FOLD_SHIFT 12
#define FOLD_WIDTH (1 << FOLD_SHIFT)

// A pick is stored as the pixel's offset in its block.
#define PACK_PICK(x, y) ((x) + 8 * (y))
#define PICK_X(pick) ((pick)&7)
#define PICK_Y(pick) ((pick) >> 3 & 7)

// Which of a strategy's functions a kernel runs.
#define ENTRY_MAIN 0
#define ENTRY_MASK 1
#define ENTRY_TEXEL_PASSES 2
#define ENTRY_PIXEL_PASS 3
#define ENTRY_REPICK 4
#define ENTRY_FAR_LAYER 5

#define MAX_PARAMS 8
#define MAX_TEXEL_PASSES 2

// The words in which a strategy's kernel tells of its faults, and then counts each row's fetches.
#define TALLY_BAD_PIXEL 0 // the complement of the first one's y << 16 | x
#define TALLY_CUT_SHORT 1
#define TALLY_UNFINISHED 2
#define TALLY_ROWS 4
#define PROBE_TURNS 2 // of the loop that shows whether the device has begun to cut loops short
#define TALLY_TOO_LARGE 0x58635fa9u // the bits of 1e15

// HLSL spaces an array's floats 16 bytes apart, so they go in fours, at a multiple of 16 bytes.
#ifdef __STDC__
#define FOUR_FLOATS(name, count) float(name)[count][4]
#else
#define FOUR_FLOATS(name, count) vec4 name[count]
#endif

// Push constants: the first row's number, the grid, and then a kernel's own.
#define GRID_FIELDS                                                                                \
    int width, height, lowWidth, lowHeight, shiftX, shiftY;                                        \
    float depthThreshold, normalThreshold;
#define STRATEGY_FIELDS                                                                            \
    int turnX, turnY, probeTurns;                                                                  \
    int blurRadius;                                                                                \
    float depthSign, depthOffset;                                                                  \
    int coreIndex;                                                                                 \
    FOUR_FLOATS(values, MAX_PARAMS / 4);
#define SCORE_FIELDS float peak;
#define PHASE_FIELDS                                                                               \
    int phase;                                                                                     \
    float share;
#define FLIP_FIELDS                                                                                \
    float peak;                                                                                    \
    int reach, bandTop, bandRows;
#define SSAO_FIELDS                                                                                \
    float focal, inverseSpan, inverseFar, radius, edgeThreshold, relativeStep, absoluteStep;       \
    int slices, steps, seed;                                                                       \
    float stretch, pixelSize, centreX, centreY;

#define TILE_WIDTH 8
#define TILE_HEIGHT 2
#define RESHADE_ROWS 16 // an invocation
#define SUM_ROWS 64
#define PHASE_ROWS 16
#define PHASES 8
#define SSIM_WINDOW 11

// The sums of a strip of GROUP_WIDTH columns and STRIP_ROWS rows.
#define STRIP_ROWS 32
#define STRIP_SSIM_LOSS 0
#define STRIP_SQUARES 1
#define STRIP_EDGE_SQUARES 2
#define STRIP_GEOMETRY_SQUARES 3
#define STRIP_WORST 4
#define STRIP_WORST_AT 5 // counted row by row
#define STRIP_EDGE_PIXELS 6
#define STRIP_GEOMETRY_PIXELS 7
#define STRIP_VALUES 8

#endif
