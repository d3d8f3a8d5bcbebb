// What a command produces: a JSON tree that can also be shown as a table or as CSV.
#pragma once

#include "base/error.h"

typedef struct cJSON Json; // opaque outside src/report

typedef enum {
    DOCUMENT_RUN,
    DOCUMENT_COMPARE,
    DOCUMENT_STAGE,
    DOCUMENT_INSPECT,
    DOCUMENT_DEVICES,
    DOCUMENT_STRATEGIES,
} DocumentKind;

typedef enum { OUTPUT_AUTO, OUTPUT_JSON, OUTPUT_TABLE, OUTPUT_CSV } OutputFormat;

// These return text for the caller to free, or null.
char *document_json(const Json *document, Error *error);
char *document_table(const Json *document, DocumentKind kind, Error *error);
char *document_csv(const Json *document, DocumentKind kind, Error *error);

void document_free(Json **document);
