@if hlsl
// One triangle that covers the viewport. Draw three vertices, with no buffer and no culling.
float4 main(uint vertex : SV_VertexID) : SV_Position {
    return float4(vertex == 1 ? 3.0 : -1.0, vertex == 2 ? 3.0 : -1.0, 0.0, 1.0);
}
@else
{{opening}}// One triangle that covers the viewport. Draw three vertices, with no buffer and no culling.
void main() {
#ifdef VULKAN
    int vertex = gl_VertexIndex;
#else
    int vertex = gl_VertexID;
#endif
    gl_Position = vec4(vertex == 1 ? 3.0 : -1.0, vertex == 2 ? 3.0 : -1.0, 0.0, 1.0);
}
@endif
