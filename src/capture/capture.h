// One frame in host memory, as the kernels take it: depth keys, unit normals and a signal.
#pragma once

#include "capture/camera.h"
#include "capture/checks/alignment.h"
#include "capture/depth/depth.h"
#include "capture/files/locate.h"
#include "capture/normals/normals.h"
#include "capture/survey/findings.h"

typedef enum { NEED_NEVER, NEED_IF_PRESENT, NEED_ALWAYS } Need;

// Bits for what is flipped vertically: one for each Role, and then these.
enum {
    FLIPS_LOW_DEPTH = ROLE_COUNT,
    FLIPS_LOW_NORMAL,
    FLIPS_LOW_SIGNAL,
    FLIPS_LOW,
    FLIPS_RESULT,
    FLIPS_REFERENCE,
    FLIPPABLES
};

extern const char *const flippable_names[]; // ends with null

// The buffers whose values may have to be inverted, or freed of the sRGB curve, as bits.
typedef enum {
    CURVED_AO,
    CURVED_SIGNAL,
    CURVED_LOW,
    CURVED_RESULT,
    CURVED_REFERENCE,
    CURVED_NORMAL,
} Curved;

extern const char *const inverted_names[], *const srgb_names[]; // each ends with null

typedef struct {
    const char *channels[ROLE_COUNT]; // the user's choices, or null
    DepthKind depth_kind;
    DepthPacking depth_packing;
    NormalEncoding normal_encoding;
    int upside_down, inverted, srgb;
    Window crop;                 // all zero for none
    double sky_depth, sky_value; // NaN for none
    DepthRange depth_range;
    double peak;
    CameraParams camera;

    // What the command at hand needs.
    Need signal;
    bool reference_suffices; // nothing samples the AO, so a capture with a reference may lack it
    const char *normals_for; // a strategy that cannot do without them, or null
    bool stored_depth;
    bool camera_planes; // it may have to convert the depth to another kind
    bool view_space;    // a camera, and view-space normals whether or not the capture has any
} ReadParams;

typedef struct {
    Input inputs[ROLE_COUNT];
    Role signal_role; // ROLE_AO or ROLE_SIGNAL
    int width, height, channels;
    bool has_normals;
    DepthReading depth;
    NormalReading normal_reading;
    Camera camera;
    const char *normal_source; // with view_space: "view", "world" or "depth"
    Plane keys, stored_depth, normals[3], signal[MAX_CHANNELS], ids[MAX_CHANNELS];
    double noise; // of the signal, as noise_estimate gives it

    // The files of --reference, and their mean.
    Input *references;
    int reference_count;
    Plane reference[MAX_CHANNELS];

    Findings findings;
    Alignment alignments[ROLE_COUNT];
    bool has_viewport;      // only a part of the frame is drawn, and --crop was not given
    bool has_partial_range; // depth fills only a part of 0..1, and --depth-range was not given

    Warnings warnings;
    Warnings notes; // what was found out and acted on; they fail no gate
} Capture;

// How many channels an image beside the capture must have. Computed AO has one before it is made.
static inline int capture_signal_channels(const Capture *capture) {
    return max_int(capture->channels, 1);
}

// The role by which such an image's channels are chosen.
static inline Role capture_role_beside(const Capture *capture) {
    return capture->channels > 1 ? ROLE_SIGNAL : ROLE_AO;
}

// What results are scored against: a plane for each of the signal's channels.
static inline const Plane *capture_reference(const Capture *capture) {
    return capture->reference_count ? capture->reference : capture->signal;
}

// Reads names and headers, and pixels too where the names do not tell. `capture` starts zeroed, and
// may be used again for the next frame.
bool capture_locate(const Source *source, const ReadParams *params, Capture *capture, Error *error);

// The steps of capture_locate, for a caller that goes on past a role that fails.
void capture_start(const Source *source, const ReadParams *params, Capture *capture);
bool capture_survey(const Source *source, const ReadParams *params, Capture *capture, Error *error);
bool capture_locate_role(const Source *source, Role role, const ReadParams *params,
                         Capture *capture, Error *error);
bool capture_locate_camera(const Source *source, const ReadParams *params, Capture *capture,
                           Error *error);

// Reads the pixels of a located capture.
bool capture_read(const ReadParams *params, Capture *capture, Error *error);

void capture_free(Capture *capture);

// Sets a located input's flip and crop, and warns of any caveat about its file.
void capture_frame_input(Input *input, bool upside_down, Window crop, Warnings *warnings);

// Sets how a located input's values are to be read.
void capture_curve_input(Input *input, Curved which, const ReadParams *params, Warnings *warnings);

// Decodes the normals as read, in place, once the keys are there.
bool capture_decode_normals(const ReadParams *params, Capture *capture, Error *error);

// Names both files and sizes if they differ.
bool capture_check_sizes(const Input *first, const Input *second, Error *error);

// `what` is what the message calls the file at `path`, which has `count` channels.
bool capture_check_channels(const Capture *capture, const char *path, const char *what, int count,
                            Error *error);
