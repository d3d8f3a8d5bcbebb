// One picture of a capture's buffers as they were read, to see at a glance whether they line up.
#pragma once

#include "capture/capture.h"
#include "io/encode.h"

bool contact_sheet(const Capture *capture, double peak, Bytes *png, Error *error);
