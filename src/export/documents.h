// The files that describe an export. Each returns text for the caller to free, or null.
#pragma once

#include "export/plan.h"

#define VERTEX_FILE "triangle.vert"

char *export_passes_json(const ExportPlan *plan, Error *error);
char *export_readme(const ExportPlan *plan, Error *error);
