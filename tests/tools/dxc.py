#!/usr/bin/python3
"""Stands in for glslc, and compiles HLSL with DXC from the build folder (`scripts/deps drivers`).

It refuses text that has halfres's corrections for glslang, so that DXC sees a shader as it is.
"""
import ctypes
import sys
import uuid
from ctypes import byref, c_size_t, c_uint32, c_void_p, c_wchar_p
from pathlib import Path

LIBRARY = Path(__file__).parents[2] / "build/dxc/libdxcompiler.so"
COMPILER = "73e22d93-e6ce-47f3-b5bf-f0664f39c1b0", "8c210bf3-011f-4422-8d70-6f9acb8db617"
BLOB_MAKER = "6245d6af-66e0-48fd-80b4-4d271796748c", "e5204dc7-d18c-4c3c-bdfb-851673980fe7"
# Outside Windows, IUnknown has two destructors after its three methods.
FIRST_METHOD = 5
UTF8 = 65001


def call(instance, index, *arguments, returns=ctypes.c_int32):
    table = ctypes.cast(instance, ctypes.POINTER(ctypes.POINTER(c_void_p)))[0]
    return ctypes.CFUNCTYPE(returns)(table[FIRST_METHOD + index])(instance, *arguments)


def made_by(instance, index, *arguments):
    made = c_void_p()
    assert call(instance, index, *arguments, byref(made)) == 0
    return made


def create(library, identifiers):
    made = c_void_p()
    names = (uuid.UUID(text).bytes_le for text in identifiers)
    assert library.DxcCreateInstance(*names, byref(made)) == 0
    return made


def bytes_of(blob):
    return ctypes.string_at(call(blob, 0, returns=c_void_p), call(blob, 1, returns=c_size_t))


def compile_to_spirv(text, profile):
    library = ctypes.CDLL(str(LIBRARY))
    source = made_by(create(library, BLOB_MAKER), 4, text, c_uint32(len(text)), c_uint32(UTF8))
    options = (c_wchar_p * 2)("-spirv", "-fspv-target-env=vulkan1.1")
    result = made_by(create(library, COMPILER), 0, source, c_wchar_p("input"), c_wchar_p("main"),
                     c_wchar_p(profile), options, c_uint32(len(options)), None, c_uint32(0), None)
    status = ctypes.c_int32()
    call(result, 0, byref(status))
    assert status.value == 0, bytes_of(made_by(result, 2)).decode()
    return bytes_of(made_by(result, 1))


PROFILES = {"-fshader-stage=compute": "cs_6_0", "-fshader-stage=fragment": "ps_6_0",
            "-fshader-stage=vertex": "vs_6_0"}
shader = sys.stdin.buffer.read()
assert b"hr_one" not in shader
sys.stdout.buffer.write(compile_to_spirv(shader, *(PROFILES[word] for word in sys.argv
                                                   if word in PROFILES)))
