bool hasTexel(ivec2 texel) {
    return texel.x >= 0 && texel.y >= 0 && texel.x < lowSize().x && texel.y < lowSize().y;
}
