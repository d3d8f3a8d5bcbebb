#include "job/page_views.h"

#include <stdlib.h>

#include "job/frame_run.h"
#include "job/shared.h"
#include "pipeline/downsample.h"
#include "pipeline/upsample.h"
#include "report/page.h"

// A browser holds several copies of each picture that it shows.
static const double most_pixels = 4096.0 * 2304;

typedef struct {
    Job *job;
    Scene *scene;
    const Json *frame;
    Variant *variants;
    int count;
    Plane planes[MAX_CHANNELS];
} Render;

static bool add_picture(Render *render, const Plane *planes, Window window, Json *view,
                        size_t *bytes) {
    Picture picture = {planes, render->scene->channels,
                       (float)render->job->request->settings.read.peak, window};
    Bytes png = {0};
    if (!picture_preview(&picture, &png, &render->job->error))
        return false;
    page_view_add_picture(view, png);
    free(png.data);
    *bytes += png.size;
    return true;
}

// Stops once the pictures look set to need more than `room`; `needed` is then an estimate.
static bool render_view(Render *render, Window window, size_t room, Json *view, size_t *needed) {
    Scene *scene = render->scene;
    Job *job = render->job;
    size_t bytes = 0;
    if (!add_picture(render, scene->capture->signal, window, view, &bytes))
        return false;
    *needed = bytes * ((size_t)render->count + 1);
    for (int i = 0; i < render->count && *needed <= room; i++) {
        if (job->console->interrupted())
            return FAIL(&job->error, STATUS_INTERRUPTED, "interrupted before the page was written");
        downsample(scene, &render->variants[i], &job->request->settings.plan.ssao);
        if (!upsample_read(scene, &render->variants[i], render->planes, &job->error) ||
            !add_picture(render, render->planes, window, view, &bytes))
            return false;
        *needed = bytes * ((size_t)render->count + 1) / ((size_t)i + 2);
    }
    return true;
}

// A window with `share` of the frame's area, around its worst pixel.
static Window crop(const Render *render, double share) {
    int width = render->scene->full.width, height = render->scene->full.height, x = 0, y = 0;
    page_worst_pixel(render->frame, &x, &y);
    Window window = {.width = max_int((int)(width * sqrt(share)), 1),
                     .height = max_int((int)(height * sqrt(share)), 1)};
    window.x = min_int(max_int(x - window.width / 2, 0), width - window.width);
    window.y = min_int(max_int(y - window.height / 2, 0), height - window.height);
    return window;
}

// Only the worst frame is worth cropping to fit.
static bool add_view(Render *render, Json *page, bool may_crop, bool *fitted) {
    size_t room = page_room(page), needed = 0;
    double area = (double)render->scene->full.width * render->scene->full.height;
    double share = fmin(most_pixels / area, 1);
    do {
        Window window = crop(render, share);
        Json *view = page_view_create(render->job->document, render->frame, window);
        bool ok = render_view(render, window, room, view, &needed);
        *fitted = ok && needed <= room;
        if (*fitted)
            page_add_view(page, view);
        else
            document_free(&view);
        if (!ok || *fitted)
            return ok;
        share *= 0.85 * (double)room / (double)needed;
    } while (may_crop && share * area >= 64);
    return true;
}

static bool add_views(Job *job, const PageSources *sources, Json *page) {
    const Plan *plan = &job->request->settings.plan;
    int worst[MAX_PAGE_VIEWS], count = page_worst_frames(job->document, worst);
    Render render = {.job = job, .scene = sources->scene};
    Capture *capture = sources->capture;
    bool ok = true, fitted = true;
    for (int i = 0; ok && fitted && i < count; i++) {
        render.frame = report_frame(job->document, worst[i]);
        ok = capture_locate(&sources->sources[worst[i]], sources->read, capture, &job->error) &&
             capture_read(sources->read, capture, &job->error) &&
             frame_load(render.scene, capture, plan, true, &job->error);
        render.variants = plan_variants(plan, capture->has_normals, &render.count);
        ok = ok && (render.variants || FAIL_MEMORY(&job->error)) &&
             add_view(&render, page, i == 0, &fitted);
        free(render.variants);
        scene_unload(render.scene);
    }
    planes_free(render.planes, MAX_CHANNELS);
    return ok;
}

bool page_write(Job *job, const PageSources *sources) {
    Json *page = page_create(job->document);
    bool ok = (!sources || add_views(job, sources, page)) &&
              job_write_text(job, job->request->html, page_html(page, &job->error));
    document_free(&page);
    return ok;
}
