// Failures and warnings travel up as text; only the command line prints them.
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// The values are the process's exit statuses.
typedef enum {
    STATUS_DONE = 0,
    STATUS_GATE = 1,
    STATUS_USAGE = 2,
    STATUS_FILE = 3,
    STATUS_VULKAN = 4,
    STATUS_INTERRUPTED = 130,
} Status;

enum { MESSAGE_SIZE = 2048, MAX_WARNINGS = 16 };

typedef struct {
    Status status;
    char message[MESSAGE_SIZE];
} Error;

typedef struct {
    int count;
    char messages[MAX_WARNINGS][MESSAGE_SIZE];
} Warnings;

void error_set(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3);

// For `return FAIL(...)` in a function that reports success as a bool.
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_MEMORY(error)                                                                         \
    FAIL(error, STATUS_FILE, "out of memory; free some, raise the limit or use smaller images")

void warnings_add(Warnings *warnings, const char *format, ...) PRINTF_LIKE(2);
