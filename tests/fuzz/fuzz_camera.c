// A camera.json.
#include "capture/camera.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    Camera camera = {.fov = NAN, .near = NAN, .far = NAN, .radius = NAN};
    Error error;
    if (text && camera_parse(text, &camera, &error) && (camera.fov <= 0 || camera.radius <= 0))
        abort();
    free(text);
    return 0;
}
