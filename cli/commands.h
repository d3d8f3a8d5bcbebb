// Gives each command its own parameters from the parsed arguments, and runs it.
#pragma once

#include "options.h"
#include "report/document.h"

bool command_run(const Arguments *arguments, Job *job);
DocumentKind command_document(CommandId command);
