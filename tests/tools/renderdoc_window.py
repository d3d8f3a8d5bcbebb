"""renderdoc_window.py SCRIPT CAPTURE: runs a script as RenderDoc's window would."""
import ast
import sys
from pathlib import Path
from types import SimpleNamespace

import renderdoc

script, path = sys.argv[1:]
tree = ast.parse(Path(script).read_text(), feature_version=(3, 6))
renderdoc.InitialiseReplay(renderdoc.GlobalEnvironment(), [])
capture = renderdoc.OpenCaptureFile()
assert capture.OpenFile(path, "", None).OK()
_, controller = capture.OpenCapture(renderdoc.ReplayOptions(), None)
window = SimpleNamespace(
    IsCaptureLoaded=lambda: True, GetCaptureFilename=lambda: path, CurEvent=lambda: 1,
    Replay=lambda: SimpleNamespace(BlockInvoke=lambda work: work(controller)))
exec(compile(tree, script, "exec"), {"pyrenderdoc": window, "__name__": "__main__"})
controller.Shutdown()
capture.Shutdown()
renderdoc.ShutdownReplay()
