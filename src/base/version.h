#pragma once

#define HALFRES_VERSION "1.2.0"
