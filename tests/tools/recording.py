"""RenderDoc's own API, in a process that has its library loaded."""
import contextlib
import ctypes

API_VERSION, SET_PATH, START, END = 10102, 11, 19, 21


@contextlib.contextmanager
def captured(stem):
    api = ctypes.POINTER(ctypes.c_void_p)()
    assert ctypes.CDLL(None).RENDERDOC_GetAPI(API_VERSION, ctypes.byref(api))
    ctypes.CFUNCTYPE(None, ctypes.c_char_p)(api[SET_PATH])(stem.encode())
    on_any_device = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
    on_any_device(api[START])(None, None)
    yield
    assert on_any_device(api[END])(None, None), "nothing was captured"
