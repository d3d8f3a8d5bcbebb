#include "mesh.h"

#include <stdlib.h>

enum { MAX_DEPTH = 48 };

static inline float lesser(float a, float b) {
    return a < b ? a : b;
}

static inline float greater(float a, float b) {
    return a > b ? a : b;
}

static int by_centre(const void *first, const void *second, void *axis) {
    const Vec *a = ((const Triangle *)first)->corners, *b = ((const Triangle *)second)->corners;
    float gap = dot(subtract(add(add(a[0], a[1]), a[2]), add(add(b[0], b[1]), b[2])), *(Vec *)axis);
    return (gap > 0) - (gap < 0);
}

static Node grow(Node box, const Triangle *triangle) {
    for (int i = 0; i < 3; i++) {
        Vec p = triangle->corners[i], least = box.count || i ? box.least : p,
            most = box.count || i ? box.most : p;
        box.least = (Vec){lesser(least.x, p.x), lesser(least.y, p.y), lesser(least.z, p.z)};
        box.most = (Vec){greater(most.x, p.x), greater(most.y, p.y), greater(most.z, p.z)};
    }
    box.count++;
    return box;
}

// A ray meets a box in proportion to its area.
static float cost_of(Node box) {
    Vec size = subtract(box.most, box.least);
    return (size.x * size.y + size.y * size.z + size.z * size.x) * (float)box.count;
}

// Sorts along the axis, and returns the cost of the best cut.
static float best_cut(Triangle *triangles, int count, Vec axis, int *cut) {
    static float costs_after[MAX_TRIANGLES];
    qsort_r(triangles, (size_t)count, sizeof *triangles, by_centre, &axis);
    Node before = {0}, after = {0};
    for (int i = count - 1; i > 0; i--)
        costs_after[i] = cost_of(after = grow(after, &triangles[i]));
    float best = INFINITY;
    for (int i = 1; i < count; i++) {
        float cost = cost_of(before = grow(before, &triangles[i - 1])) + costs_after[i];
        if (cost < best)
            best = cost, *cut = i;
    }
    return best;
}

static void split(Mesh *mesh, Node *node, int first, int count, int depth) {
    static const Vec axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Triangle *triangles = mesh->triangles + first;
    *node = (Node){.first = first};
    for (int i = 0; i < count; i++)
        *node = grow(*node, &triangles[i]);
    if (count <= 2 || depth == MAX_DEPTH)
        return;
    int cut = 1, axis = 0;
    float costs[3];
    for (int i = 0; i < 3; i++) {
        costs[i] = best_cut(triangles, count, axes[i], &cut);
        axis = costs[i] < costs[axis] ? i : axis;
    }
    best_cut(triangles, count, axes[axis], &cut);
    node->first = mesh->node_count;
    node->count = 0;
    mesh->node_count += 2;
    split(mesh, &mesh->nodes[node->first], first, cut, depth + 1);
    split(mesh, &mesh->nodes[node->first + 1], first + cut, count - cut, depth + 1);
}

void mesh_build_tree(Mesh *mesh) {
    mesh->node_count = 1;
    split(mesh, mesh->nodes, 0, mesh->count, 0);
}

static bool meets_box(const Node *node, Vec origin, Vec inverse, float farthest) {
    Vec a = subtract(node->least, origin), b = subtract(node->most, origin);
    a = (Vec){a.x * inverse.x, a.y * inverse.y, a.z * inverse.z};
    b = (Vec){b.x * inverse.x, b.y * inverse.y, b.z * inverse.z};
    float enters =
        greater(greater(lesser(a.x, b.x), lesser(a.y, b.y)), greater(lesser(a.z, b.z), 0));
    float leaves =
        lesser(lesser(greater(a.x, b.x), greater(a.y, b.y)), lesser(greater(a.z, b.z), farthest));
    return enters <= leaves * 1.0001F;
}

// After Möller and Trumbore, a little generous so that no ray slips between two triangles.
static bool meets_triangle(const Triangle *triangle, Vec origin, Vec direction, bool any,
                           Hit *hit) {
    const float slack = 1e-5F;
    const Vec *corners = triangle->corners, *normals = triangle->normals;
    Vec first = subtract(corners[1], corners[0]), second = subtract(corners[2], corners[0]);
    Vec offset = subtract(origin, corners[0]), p = cross(direction, second),
        q = cross(offset, first);
    float inverse = 1 / dot(first, p), distance = dot(second, q) * inverse;
    float u = dot(offset, p) * inverse, v = dot(direction, q) * inverse;
    if (!(u >= -slack && v >= -slack && u + v <= 1 + slack && distance > 0 &&
          distance < hit->distance))
        return false;
    if (any)
        return true;
    Vec face = unit(cross(first, second));
    Vec smooth = unit(along(along(times(normals[0], 1 - u - v), normals[1], u), normals[2], v));
    face = times(face, dot(face, direction) > 0 ? -1 : 1);
    *hit = (Hit){distance, times(smooth, dot(smooth, face) < 0 ? -1 : 1), face, triangle->object};
    return true;
}

bool mesh_trace(const Mesh *mesh, Vec origin, Vec direction, bool any, Hit *hit) {
    Vec inverse = {1 / direction.x, 1 / direction.y, 1 / direction.z};
    int stack[MAX_DEPTH + 2], depth = 1;
    stack[0] = 0;
    bool found = false;
    while (depth && !(found && any)) {
        const Node *node = &mesh->nodes[stack[--depth]];
        if (!meets_box(node, origin, inverse, hit->distance))
            continue;
        for (int i = 0; i < node->count; i++)
            found |= meets_triangle(&mesh->triangles[node->first + i], origin, direction, any, hit);
        for (int i = 0; !node->count && i < 2; i++)
            stack[depth++] = node->first + i;
    }
    return found;
}
