// Warns of values that were stored in another way than they are read, where an option would help.
#pragma once

#include "capture/capture.h"

// A signal that the engine left unwritten in the sky.
void values_check_sky(Capture *capture, double peak);

// An engine's image that is inverted or has the sRGB curve, against the capture's own signal, which
// may be a whole multiple of its size.
void values_check_curve(Capture *capture, const Input *input, const Plane *planes, Curved which,
                        double peak);

// Device depth that fills only a part of 0..1. It needs decoded normals.
bool values_check_depth_range(Capture *capture, Error *error);
