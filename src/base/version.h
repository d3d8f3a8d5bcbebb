#pragma once

#define HALFRES_VERSION "1.4.1"
