// One picture of the files that might hold each role, a row to a role, to choose by eye.
#pragma once

#include "capture/survey/findings.h"
#include "io/encode.h"

bool candidate_sheet_has_tiles(const Findings *findings);
bool candidate_sheet(const Findings *findings, const char *folder, Bytes *png, Error *error);
