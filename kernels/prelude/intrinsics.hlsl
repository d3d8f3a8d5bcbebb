// Where glslang's form of an HLSL intrinsic is not what DXC and FXC compute.
