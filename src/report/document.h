// What a command produces: a JSON tree that can also be shown as a table or as CSV.
#pragma once

#include "io/json.h"

typedef enum {
    DOCUMENT_RUN,
    DOCUMENT_ADVICE,
    DOCUMENT_COMPARE,
    DOCUMENT_STAGE,
    DOCUMENT_INSPECT,
    DOCUMENT_DEVICES,
    DOCUMENT_STRATEGIES,
} DocumentKind;

typedef enum { OUTPUT_AUTO, OUTPUT_JSON, OUTPUT_TABLE, OUTPUT_CSV } OutputFormat;

// These return text for the caller to free, or null.
char *document_table(const Json *document, DocumentKind kind, int width, Error *error);
char *document_advice(const Json *document, int width, Error *error);
char *document_csv(const Json *document, DocumentKind kind, Error *error);
