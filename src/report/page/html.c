// Puts the page's data, style and scripts into its template.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/page/assets.h"
#include "report/page/page.h"

// With '<' escaped, no name can end the script element that holds the data.
size_t page_put_data(FILE *out, const Json *page) {
    char *data = cJSON_PrintUnformatted(page);
    size_t size = 0;
    if (!data)
        memory_note_lost();
    for (const char *at = data; at && *at;) {
        size_t plain = strcspn(at, "<");
        const char *escape = at[plain] ? "\\u003c" : "";
        if (out)
            fprintf(out, "%.*s%s", (int)plain, at, escape);
        size += plain + strlen(escape);
        at += plain + (at[plain] != '\0');
    }
    free(data);
    return size;
}

static void put_part(FILE *out, const char *name, const Json *page) {
    static const unsigned char *const scripts[] = {
        asset_common_js, asset_tables_js,   asset_charts_js, asset_pictures_js,
        asset_viewer_js, asset_controls_js, asset_advice_js, asset_main_js};
    if (strncmp(name, "style", 5) == 0)
        fputs((const char *)asset_page_css, out);
    else if (strncmp(name, "data", 4) == 0)
        page_put_data(out, page);
    else
        for (int i = 0; i < COUNT_OF(scripts); i++)
            fputs((const char *)scripts[i], out);
}

// The template marks its places with {{style}}, {{data}} and {{script}}.
char *page_html(const Json *page, Error *error) {
    TextStream stream;
    FILE *out = stream_open(&stream) ? stream.out : NULL;
    const char *at = (const char *)asset_page_html;
    for (const char *mark; out && (mark = strstr(at, "{{")); at = strchrnul(mark, '}') + 2) {
        fwrite(at, 1, (size_t)(mark - at), out);
        put_part(out, mark + 2, page);
    }
    if (out)
        fputs(at, out);
    return stream_close(&stream, error);
}
