// Messages and the progress bar, on standard error.
#pragma once

#include "job/job.h"

extern const Console console;
