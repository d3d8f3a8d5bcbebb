// Gives each command its own parameters from the parsed arguments, and runs it.
#pragma once

#include "options.h"

bool command_run(const Arguments *arguments, Job *job);
