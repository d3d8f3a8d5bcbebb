void hr_prepareTexel(int hr_index) {
    ivec2 hr_texel = hr_texelOfTile(hr_index);
{{fill_tile}}
}

void hr_shadePixel(ivec2 hr_at) {
{{body}}
}

{{main_heading}}
    ivec2 hr_size = fullSize();
    int hr_member = int({{index_in_group}});
    hr_tileCorner = ivec2({{group}}.xy) * (2 * hr_GROUP_SIDE / SCALE) - hr_REACH;
    [[unroll]] for (int hr_first = 0; hr_first < hr_TILE_TEXELS; hr_first += hr_GROUP_THREADS) {
        if (hr_first + hr_member < hr_TILE_TEXELS)
            hr_prepareTexel(hr_first + hr_member);
    }
    {{barrier}};

    // A thread has the same pixel in each quarter of the group's square.
    ivec2 hr_topLeft = ivec2({{group}}.xy) * hr_GROUP_SIDE + ivec2({{thread}}.xy);
    [[unroll]] for (int hr_quarter = 0; hr_quarter < 4; hr_quarter++) {
        ivec2 hr_at = hr_topLeft + hr_GROUP_SIDE * ivec2(hr_quarter & 1, hr_quarter >> 1);
        if (hr_at.x < hr_size.x && hr_at.y < hr_size.y)
            hr_shadePixel(hr_at);
    }
}
