#pragma once

#define HALFRES_VERSION "1.3.0"
