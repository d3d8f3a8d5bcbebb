#pragma once

#define HALFRES_VERSION "1.1.0"
