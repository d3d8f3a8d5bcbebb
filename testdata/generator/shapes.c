#include "shapes.h"

static const float turn = 6.28318531F;

typedef struct {
    Vec origin, first, second, third;
    float a, b;
} Shape;

typedef Vec Surface(const Shape *shape, float u, float v);

static void add_corner(Triangle *triangle, int corner, Surface *surface, const Shape *shape,
                       float u, float v) {
    const float step = 1e-3F;
    Vec across = subtract(surface(shape, u + step, v), surface(shape, u - step, v));
    Vec down = subtract(surface(shape, u, v + step), surface(shape, u, v - step));
    triangle->corners[corner] = surface(shape, u, v);
    triangle->normals[corner] = unit(cross(unit(across), unit(down)));
}

static void add_surface(Mesh *mesh, Surface *surface, Shape shape, int columns, int rows) {
    static const int corners[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    mesh->overflowed |= mesh->count + 2 * columns * rows > MAX_TRIANGLES;
    for (int i = 0; !mesh->overflowed && i < 2 * columns * rows; i++) {
        Triangle *triangle = &mesh->triangles[mesh->count++];
        int column = i / 2 % columns, row = i / 2 / columns;
        triangle->object = mesh->objects;
        for (int c = 0; c < 3; c++)
            add_corner(triangle, c, surface, &shape,
                       (float)(column + corners[i % 2][c][0]) / (float)columns,
                       (float)(row + corners[i % 2][c][1]) / (float)rows);
    }
}

static Vec flat(const Shape *shape, float u, float v) {
    return along(along(shape->origin, shape->first, u), shape->second, v);
}

void add_box(Mesh *mesh, Vec least, Vec most) {
    Vec size = subtract(most, least), edges[] = {{size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z}};
    for (int i = 0; i < 6; i++) {
        mesh->objects++; // each face is a surface of its own
        add_surface(mesh, flat,
                    (Shape){.origin = i < 3 ? least : add(least, edges[i % 3]),
                            .first = edges[(i + 1) % 3],
                            .second = edges[(i + 2) % 3]},
                    1, 1);
    }
}

static Vec tube(const Shape *shape, float u, float v) {
    Vec around = along(times(shape->first, cosf(turn * u)), shape->second, sinf(turn * u));
    return along(along(shape->origin, shape->third, v), around, shape->a);
}

void add_rod(Mesh *mesh, Vec from, Vec to, float radius) {
    Vec axis = subtract(to, from), side = perpendicular(axis);
    mesh->objects++;
    add_surface(mesh, tube, (Shape){from, side, unit(cross(axis, side)), axis, .a = radius},
                radius > 0.05F ? 24 : 8, 1);
}

static Vec sphere(const Shape *shape, float u, float v) {
    float latitude = turn / 2 * (0.002F + 0.996F * v); // short of the poles, which have no tangent
    Vec out = {sinf(latitude) * cosf(turn * u), cosf(latitude), sinf(latitude) * sinf(turn * u)};
    return along(shape->origin, out, shape->a);
}

void add_ball(Mesh *mesh, Vec centre, float radius) {
    mesh->objects++;
    add_surface(mesh, sphere, (Shape){.origin = centre, .a = radius}, 24, 12);
}

static Vec arch_underside(const Shape *shape, float u, float v) {
    Vec curve = {0, sinf(turn / 2 * u), cosf(turn / 2 * u) - 1};
    return along(along(shape->origin, curve, shape->a / 2), shape->first, v);
}

static Vec arch_face(const Shape *shape, float u, float v) {
    Vec low = arch_underside(shape, u, 0), high = {low.x, shape->origin.y + shape->b, 0};
    high.z = shape->origin.z - shape->a * u;
    return along(low, subtract(high, low), v);
}

void add_arch(Mesh *mesh, Vec foot, float span, float thickness, float height) {
    Shape shape = {.origin = foot, .first = {thickness, 0, 0}, .a = span, .b = height};
    mesh->objects++;
    add_surface(mesh, arch_underside, shape, 24, 1);
    mesh->objects++;
    add_surface(mesh, arch_face, shape, 24, 1);
    shape.origin.x += thickness;
    add_surface(mesh, arch_face, shape, 24, 1);
}

static Vec drape(const Shape *shape, float u, float v) {
    float phase = turn * shape->b * u, wave = sinf(phase + 0.9F * sinf(0.37F * phase + 2 * v));
    Vec point =
        along(along(shape->origin, shape->first, u), shape->second, (0.04F + 0.09F * v) * wave);
    point.y -= shape->a * v + 0.12F * sinf(turn / 2 * u);
    return point;
}

void add_cloth(Mesh *mesh, Vec from, Vec to, float drop, float folds) {
    Vec width = subtract(to, from), out = unit(cross(width, (Vec){0, 1, 0}));
    mesh->objects++;
    add_surface(mesh, drape,
                (Shape){.origin = from, .first = width, .second = out, .a = drop, .b = folds},
                (int)folds * 14, 8);
}
