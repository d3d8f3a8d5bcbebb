// Lists the options that decide something, from the option table.
#pragma once

#include "options.h"

// `arguments` must outlive it.
ChoiceSource recording_of(const Arguments *arguments);
