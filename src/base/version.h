#pragma once

#define HALFRES_VERSION "1.0.0"
