#include "scenes.h"

#include "shapes.h"

static void add_column(Mesh *mesh, float x, float z) {
    add_box(mesh, (Vec){x - 0.36F, 0, z - 0.36F}, (Vec){x + 0.36F, 0.25F, z + 0.36F});
    add_rod(mesh, (Vec){x, 0.25F, z}, (Vec){x, 2.4F, z}, 0.23F);
    add_box(mesh, (Vec){x - 0.34F, 2.4F, z - 0.34F}, (Vec){x + 0.34F, 2.6F, z + 0.34F});
    add_box(mesh, (Vec){x - 0.25F, 2.6F, z - 0.25F}, (Vec){x + 0.25F, 4.2F, z + 0.25F});
}

// Two rows of columns and arches, hung with cloth, under an open sky.
static void build_arcade(Mesh *mesh, uint32_t *seed) {
    add_box(mesh, (Vec){-6, -1, -19}, (Vec){6, 0, 6});
    add_box(mesh, (Vec){-6, 0, -19}, (Vec){6, 5, -18});
    for (int side = -1; side <= 1; side += 2) {
        float x = 2.6F * (float)side;
        add_box(mesh, (Vec){1.8F * x - 0.1F, 0, -18}, (Vec){1.8F * x + 0.1F, 4.2F, 6});
        add_box(mesh, (Vec){x - 0.4F, 4.2F, -18}, (Vec){x + 0.4F, 4.45F, 6});
        for (int bay = 0; bay < 7; bay++) {
            float z = 3 - 3 * (float)bay, radius = 0.2F + 0.2F * random_unit(seed);
            add_column(mesh, x, z);
            add_arch(mesh, (Vec){x - 0.25F, 2.6F, z - 0.25F}, 2.5F, 0.5F, 1.6F);
            add_rod(mesh, (Vec){x, 2.3F, z}, (Vec){x, 2.3F, z - 3}, 0.025F);
            add_rod(mesh, (Vec){x, 3.6F, z}, (Vec){0.45F * x, 4.3F, z}, 0.02F);
            add_ball(mesh, (Vec){(0.5F + 0.25F * random_unit(seed)) * x, radius, z - 1}, radius);
            if ((bay + (side > 0)) % 2)
                add_cloth(mesh, (Vec){x, 2.3F, z - 0.3F}, (Vec){x, 2.3F, z - 2.7F}, 2, 7);
        }
    }
    add_cloth(mesh, (Vec){-1.5F, 3.9F, -8}, (Vec){1.5F, 3.9F, -8}, 1.3F, 8);
}

// Railings of thin bars on a floor that runs to the horizon.
static void build_bars(Mesh *mesh, uint32_t *seed) {
    add_box(mesh, (Vec){-60, -1, -120}, (Vec){60, 0, 6});
    add_box(mesh, (Vec){-4, 0, -3.4F}, (Vec){0.2F, 1.5F, -3});
    for (int row = 0; row < 3; row++) {
        Vec from = {-3, 0, -2.5F + 1.3F * (float)row}, run = {7, 0, -3.5F * (float)row};
        for (int bar = 0; bar <= 28; bar++) {
            Vec foot = along(from, run, (float)bar / 28);
            Vec top = add(foot, (Vec){0.1F * (random_unit(seed) - 0.5F), 1.2F, 0});
            add_rod(mesh, foot, top, 0.008F + 0.022F * random_unit(seed));
        }
        from.y = 1.1F;
        add_rod(mesh, from, add(from, run), 0.03F);
    }
    add_ball(mesh, (Vec){1.6F, 0.45F, -0.2F}, 0.45F);
}

// Parallel planes, whose edges show in depth but not in the normals.
static void build_terraces(Mesh *mesh, uint32_t *seed) {
    add_box(mesh, (Vec){-30, -1, -40}, (Vec){30, 0, 8});
    for (int step = 0; step < 6; step++) {
        float rise = 0.35F * (float)(step + 1), z = -0.8F * (float)step;
        add_box(mesh, (Vec){0.6F, 0, z - 0.8F}, (Vec){4, rise, z});
        for (int panel = 0; panel < 2; panel++) {
            float x = -4 + 3.4F * random_unit(seed), at = z - 0.4F * (float)panel;
            add_box(mesh, (Vec){x, 0, at - 0.03F},
                    (Vec){x + 1.1F, rise + 0.6F * random_unit(seed), at});
        }
    }
}

const Stage stages[] = {
    {"arcade", build_arcade, {0.9F, 1.5F, 4.6F}, {-0.9F, 1.9F, -6}, 55},
    {"bars", build_bars, {0.4F, 0.7F, 2.6F}, {0, 0.6F, -3}, 45},
    {"terraces", build_terraces, {-0.6F, 2.1F, 4.5F}, {0, 0.9F, -2}, 45},
    {0},
};
