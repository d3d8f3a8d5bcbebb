#!/usr/bin/python3
"""Turns RenderDoc captures into folders that halfres reads, and prints the folders' paths.

It saves every render target that could be depth, normals or AO, with every bit and as of its last
write, and halfres chooses among them by their pixels. A target that a label or an option names is
saved under its role. Give it a folder that it saved inside RenderDoc to finish that one.
"""
# It also runs inside RenderDoc's window, and so is one file that keeps to Python 3.6.
import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from array import array
from collections import Counter
from pathlib import Path
from typing import Any, Dict, Iterator, List, NamedTuple, Optional, Tuple

WORDS = {"depth": r"depth|zbuf|\bz\b", "normal": r"normal(?!i[sz])|nrm|gbuffer ?a\b",
         "ao": r"occlusion|ao\b"}
ASIDE = r"shadow|hi ?z|pyramid|custom|prev|history|material|baked|bent|noise"
NORMAL_FORMATS = r"R10G10B10|SNORM|^R16G16(B16A16)?_|^R8G8_"
# What RenderDoc calls a texture that has no label, such as "2D Depth/Stencil Attachment 12".
DEFAULT_LABEL = r"(\dD |Texture\dD |Texture|Renderbuffer)[A-Za-z/ ]* \d+"
WRITES = r"Target$|RWResource$|Dst$|^Resolve$|^Copy$|^GenMips$"
SAVED_FILES = r"(depth|normal|ao|texture-\d+)\.(dds|exr|pfm)|cameras\.json"
SMALLEST_SIDE = 32
DRAWS_SEARCHED = 6  # for each depth target's projection
FILE_ERROR = 3  # as halfres exits

Matrix = Tuple[float, ...]  # 4x4, row by row


class Refusal(Exception):
    """Why one capture cannot be converted, with the remedy."""


class Target(NamedTuple):
    resource: Any
    label: str
    size: Tuple[int, int]
    format: str
    channels: int
    is_depth: bool
    is_typeless: bool
    writes: List[int]  # the events that draw or copy into it, but not clears or discards


def describe(target: Target) -> str:
    width, height = target.size
    return f"{target.label!r} (id {int(target.resource)}, {width}x{height}, {target.format})"


def listing(targets: List[Target]) -> str:
    return "".join(f"\n  {describe(target)}" for target in targets)


def tell(path: Path, text: str) -> None:
    print(f"halfres-renderdoc: {path}: {text}", file=sys.stderr)


def report_failure(path: Path, cause: Exception) -> int:
    """Returns the exit status."""
    print(f"halfres-renderdoc: error: {path}: {cause}", file=sys.stderr)
    return FILE_ERROR


# Which targets there are, and which of them a name tells


def list_targets(renderdoc: Any, controller: Any) -> List[Target]:
    def writes_to(resource: Any) -> List[int]:
        return sorted(use.eventId for use in controller.GetUsage(resource)
                      if re.search(WRITES, renderdoc.ResourceUsage(use.usage).name)
                      and use.usage != renderdoc.ResourceUsage.InputTarget)

    labels = {resource.resourceId: resource.name for resource in controller.GetResources()}
    kinds = renderdoc.TextureCategory
    return [Target(texture.resourceId, labels[texture.resourceId], (texture.width, texture.height),
                   texture.format.Name(), texture.format.compCount,
                   texture.format.compType == renderdoc.CompType.Depth
                   or bool(texture.creationFlags & kinds.DepthTarget),
                   texture.format.compType == renderdoc.CompType.Typeless,
                   writes_to(texture.resourceId))
            for texture in controller.GetTextures()
            if texture.dimension == 2 and not texture.cubemap
            and not texture.creationFlags & kinds.SwapBuffer]


def says(target: Target, pattern: str) -> bool:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W\d_]+", " ", target.label).lower()
    return not re.fullmatch(DEFAULT_LABEL, target.label) and bool(re.search(pattern, words))


def fitness(target: Target, role: str) -> int:
    """0 unless its label names the role, and higher if its format suits that too."""
    suits = {"depth": target.is_depth, "ao": not target.is_depth and target.channels == 1,
             "normal": bool(re.search(NORMAL_FORMATS, target.format))}
    return 3 + suits[role] if says(target, WORDS[role]) and not says(target, ASIDE) else 0


def named(targets: List[Target], role: str, name: str) -> Target:
    found = [target for target in targets if name in (target.label, str(int(target.resource)))]
    if len(found) != 1:
        raise Refusal(f"--{role} {name!r} names {len(found)} textures; give a label or an id of "
                      f"these:{listing(found or targets)}")
    return found[0]


def labelled_size(targets: List[Target]) -> Tuple[int, int]:
    """The size with the fittest set of labels, and of equals the largest."""
    return max({target.size for target in targets}, default=(0, 0), key=lambda size: (
        sum(max(fitness(target, role) for target in targets if target.size == size)
            for role in WORDS), size[0] * size[1], size))


def choose_by_names(targets: List[Target], names: Dict[str, Optional[str]]) -> Dict[str, Target]:
    chosen = {role: named(targets, role, name) for role, name in names.items()
              if name and name != "none"}
    size = next(iter(chosen.values())).size if chosen else labelled_size(targets)
    for role in [role for role, name in names.items() if not name]:
        free = [each for each in targets if each.size == size and each not in chosen.values()]
        best = max((fitness(target, role) for target in free), default=0)
        found = [target for target in free if best and fitness(target, role) == best]
        if len(found) == 1:
            chosen[role] = found[0]
    return chosen


def is_plausible(target: Target) -> bool:
    return bool(target.writes) and min(target.size) >= SMALLEST_SIDE and not says(target, ASIDE)


# Saving


def last_event(actions: List[Any]) -> int:
    return max((max(action.eventId, last_event(action.children)) for action in actions), default=0)


def event_to_save(target: Target, limit: int) -> int:
    """Its last write, since RenderDoc fills a target with a pattern once it is discarded."""
    return max((event for event in target.writes if event <= limit), default=limit)


def save_integer_depth(renderdoc: Any, controller: Any, target: Target, stem: Path) -> bool:
    """RenderDoc cuts a D24 without stencil to half, and takes OpenGL's integer D32 for floats."""
    is_opengl = controller.GetAPIProperties().pipelineType == renderdoc.GraphicsAPI.OpenGL
    if target.format != "D24" and not (target.format == "D32" and is_opengl):
        return False
    data = controller.GetTextureData(target.resource, renderdoc.Subresource())
    width, height = target.size
    if len(data) != 4 * width * height:
        return False
    words = array("I", data)
    one_as_float = 0x3F800000
    if target.format == "D32" and max(words) <= one_as_float:
        return False
    # OpenGL gives the bits at the top of each word, and the rows in PFM's order.
    codes = (word >> 8 if is_opengl else word & 0xFFFFFF for word in words)
    depth = array("f", (code / 0xFFFFFF for code in codes))
    rows = [depth[y * width:(y + 1) * width].tobytes() for y in range(height)]
    header = f"Pf\n{width} {height}\n{-1 if sys.byteorder == 'little' else 1}.0\n"
    stem.with_suffix(".pfm").write_bytes(header.encode() + b"".join(rows[::1 if is_opengl else -1]))
    return True


def type_of_view(renderdoc: Any, controller: Any, target: Target) -> Any:
    """How the current event writes a typeless target, which RenderDoc would take for floats."""
    if target.is_depth:
        return renderdoc.CompType.Depth
    state = controller.GetPipelineState()
    views = list(state.GetOutputTargets())
    for stage in renderdoc.ShaderStage.Compute, renderdoc.ShaderStage.Pixel:
        for bound in state.GetReadWriteResources(stage):
            views += bound.resources if hasattr(bound, "resources") else [bound.descriptor]
    for view in views:  # RenderDoc 1.33 renamed these fields
        if hasattr(view, "typeCast") and view.resourceId == target.resource:
            return view.typeCast
        if hasattr(view, "resource") and view.resource == target.resource:
            return view.format.compType
    return renderdoc.CompType.Typeless


def save_texture(renderdoc: Any, controller: Any, target: Target, stem: Path) -> None:
    if save_integer_depth(renderdoc, controller, target, stem):
        return
    request = renderdoc.TextureSave()
    request.resourceId = target.resource
    request.mip = request.slice.sliceIndex = request.sample.sampleIndex = 0
    if target.is_typeless:
        request.typeCast = type_of_view(renderdoc, controller, target)
    for ending in "dds", "exr":  # DDS has no place for some formats
        file = stem.with_suffix(f".{ending}")
        request.destType = getattr(renderdoc.FileType, ending.upper())
        result = controller.SaveTexture(request, str(file))
        if result.OK():
            return
        if file.exists():
            file.unlink()
    raise Refusal(f"{describe(target)} cannot be saved: {result.Message()}; choose another")


def matrices_in(variables: List[Any]) -> Iterator[Matrix]:
    """Each 4x4 matrix, and each run of four vectors, which is how some engines keep one."""
    for index, variable in enumerate(variables):
        four = variables[index:index + 4]
        if variable.members:
            yield from matrices_in(list(variable.members))
        elif (variable.rows, variable.columns) == (4, 4):
            yield tuple(variable.value.f32v[:16])
        elif [(each.rows, each.columns) for each in four] == [(1, 4)] * 4:
            yield tuple(value for each in four for value in each.value.f32v[:4])


def constants_of(controller: Any, stage: Any) -> List[Any]:
    state = controller.GetPipelineState()
    shader = state.GetShaderReflection(stage)
    variables: List[Any] = []
    for slot in range(len(shader.constantBlocks) if shader else 0):
        if hasattr(state, "GetConstantBlock"):  # from RenderDoc 1.33
            block = state.GetConstantBlock(stage, slot, 0).descriptor
            buffer = block.resource
        else:
            block = state.GetConstantBuffer(stage, slot, 0)
            buffer = block.resourceId
        variables += controller.GetCBufferVariableContents(
            state.GetGraphicsPipelineObject(), shader.resourceId, stage,
            state.GetShaderEntryPoint(stage), slot, buffer, block.byteOffset, block.byteSize)
    return variables


def as_camera(matrix: Matrix, aspect: float, is_opengl: bool) -> Optional[Dict[str, Any]]:
    """The camera.json of a perspective projection of this aspect, in either order; else None."""
    for m in matrix, tuple(matrix[index % 4 * 4 + index // 4] for index in range(16)):
        zeros = m[1], m[3], m[4], m[7], m[8], m[9], m[12], m[13], m[15]
        if (any(abs(value) > 1e-6 for value in zeros) or abs(abs(m[14]) - 1) > 1e-6
                or not m[0] * m[5] * m[11] or abs(abs(m[5] / m[0]) / aspect - 1) > 0.03):
            continue
        # At a distance d, clip z over w is offset + m[11] / d.
        offset = m[10] * m[14]
        is_symmetric = is_opengl and (m[11] < 0 or offset < -0.5)
        inverses = sorted((end - offset) / m[11] for end in (-1 if is_symmetric else 0, 1))
        if inverses[1] > 0 and inverses[0] > -1e-4 * inverses[1]:
            return {"projection": [m[row:row + 4] for row in range(0, 16, 4)],
                    "near": 1 / inverses[1],
                    "far": 1 / inverses[0] if inverses[0] > 1e-7 * inverses[1] else "inf"}
    return None


def find_cameras(renderdoc: Any, controller: Any, targets: List[Target], limit: int) -> List[Any]:
    """From the constants of some draws into each depth target. The most used comes first."""
    is_opengl = controller.GetAPIProperties().pipelineType == renderdoc.GraphicsAPI.OpenGL
    uses: "Counter[str]" = Counter()
    for target in (target for target in targets if target.is_depth):
        draws = [event for event in target.writes if event <= limit]
        for event in draws[::len(draws) // DRAWS_SEARCHED + 1]:
            controller.SetFrameEvent(event, False)
            viewport = controller.GetPipelineState().GetViewport(0)
            aspect = abs(viewport.width / viewport.height) if viewport.height else 0
            for stage in renderdoc.ShaderStage.Vertex, renderdoc.ShaderStage.Pixel:
                for matrix in matrices_in(constants_of(controller, stage)) if aspect else ():
                    camera = as_camera(matrix, aspect, is_opengl)
                    uses.update({json.dumps(camera): len(draws)} if camera else {})
    return [json.loads(text) for text, _ in uses.most_common()]


def replace_saved(folder: Path, fresh: Path) -> None:
    folder.mkdir(exist_ok=True)
    for file in list(folder.iterdir()):  # an earlier run's must not stay beside these
        if re.fullmatch(SAVED_FILES, file.name):
            file.unlink()
    for file in fresh.iterdir():
        file.replace(folder / file.name)


def save_frame(renderdoc: Any, controller: Any, folder: Path, names: Dict[str, Optional[str]],
               event: Optional[int] = None) -> Dict[str, Target]:
    """Returns the targets by the stems of their files. It needs no halfres."""
    targets, last = list_targets(renderdoc, controller), last_event(controller.GetRootActions())
    if event is not None and not 0 < event <= last:
        raise Refusal(f"has no event {event}; give --event 1 to {last}")
    limit = event or last
    saved = choose_by_names(targets, names)
    if any(role not in saved and not name for role, name in names.items()):
        saved.update({f"texture-{int(target.resource)}": target for target in targets
                      if is_plausible(target) and target not in saved.values()})
    if not saved:
        raise Refusal(f"no texture is drawn into; name the depth with --depth:{listing(targets)}")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=str(folder.parent), prefix=".halfres-") as scratch:
        for stem, target in sorted(saved.items(), key=lambda item: event_to_save(item[1], limit)):
            controller.SetFrameEvent(event_to_save(target, limit), True)
            save_texture(renderdoc, controller, target, Path(scratch, stem))
        cameras = find_cameras(renderdoc, controller, list(saved.values()), limit)
        if cameras:
            Path(scratch, "cameras.json").write_text(json.dumps(cameras))
        replace_saved(folder, Path(scratch))
    return saved


def save_from_window(window: Any) -> None:
    """Saves the open capture into a folder beside it."""
    import renderdoc

    def save(controller: Any) -> None:
        try:
            saved = save_frame(renderdoc, controller, folder, dict.fromkeys(WORDS))
            print(f"Saved {len(saved)} textures in {folder}")
        except (Refusal, OSError) as cause:
            print(f"Nothing was saved: {cause}")
        controller.SetFrameEvent(window.CurEvent(), True)

    if not window.IsCaptureLoaded():
        print("Open a capture first.")
        return
    folder = Path(window.GetCaptureFilename()).with_suffix("")
    window.Replay().BlockInvoke(save)


# The half that needs halfres, or a command line


def camera_agrees(halfres: str, folder: Path, camera: Any) -> Optional[bool]:
    """None where the pixels cannot tell."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(camera, file)
        file.flush()
        report = subprocess.run([halfres, "inspect", str(folder), "--camera", file.name, "--format",
                                 "json"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL).stdout
    agrees: Optional[bool] = json.loads(report)["paths"][0].get("camera_agrees") if report else None
    return agrees


def settle_camera(folder: Path) -> None:
    """Writes camera.json, if one of the projections that were saved suits the pixels."""
    candidates, target = folder / "cameras.json", folder / "camera.json"
    halfres = shutil.which("halfres")
    if not candidates.exists():
        return
    if not halfres:
        tell(folder, "halfres is not on the PATH, so camera.json is not written; install it, and "
                     "run this on the folder")
        return
    try:
        cameras = [dict(camera) for camera in json.loads(candidates.read_text())]
    except (ValueError, TypeError):
        raise Refusal("its cameras.json is damaged; save the capture again, or remove that file")
    verdicts = [camera_agrees(halfres, folder, camera) for camera in cameras]
    if True not in verdicts and verdicts != [None]:
        tell(folder, "no projection in the frame's constants agrees with its depth and "
                     "normals, so camera.json is not written")
    elif target.exists() and "written_by" not in target.read_text(errors="replace"):
        tell(folder, "camera.json was not written by this script, so it is kept")
    else:
        camera = cameras[verdicts.index(True) if True in verdicts else 0]
        target.write_text(json.dumps({"written_by": "halfres-renderdoc", **camera}) + "\n")
        candidates.unlink()
        tell(folder, "camera.json has the frame's projection")


def replay(renderdoc: Any, controller: Any, path: Path, options: argparse.Namespace) -> None:
    if options.list:
        print(f"{path}:{listing(list_targets(renderdoc, controller))}")
        return
    folder = options.output / path.stem
    names = {role: getattr(options, role) for role in WORDS}
    saved = save_frame(renderdoc, controller, folder, names, options.event)
    for stem, target in saved.items():
        tell(path, f"{stem} is {describe(target)}")
    if names["normal"] == "none" and saved.keys() - WORDS.keys():
        tell(path, "halfres may still find normals among these; give it --normal-encoding none")
    if names["ao"] == "none" and saved.keys() - WORDS.keys():
        tell(path, "halfres may still find AO among these; give it --ao-source ssao")
    settle_camera(folder)
    print(folder, flush=True)


def convert(renderdoc: Any, path: Path, options: argparse.Namespace) -> None:
    capture = renderdoc.OpenCaptureFile()
    try:
        result = capture.OpenFile(str(path), "", None)
        if not result.OK():
            raise Refusal(f"cannot be opened: {result.Message()}; check that it is a whole .rdc")
        result, controller = capture.OpenCapture(renderdoc.ReplayOptions(), None)
        if not result.OK():
            raise Refusal(f"cannot be replayed here: {result.Message()}; run this where its "
                          "graphics API works, or as a script inside RenderDoc")
        try:
            replay(renderdoc, controller, path, options)
        finally:
            controller.Shutdown()
    finally:
        capture.Shutdown()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="halfres-renderdoc", description=__doc__)
    parser.add_argument("captures", nargs="+", type=Path, metavar="CAPTURE.rdc")
    parser.add_argument("-o", "--output", type=Path, default=Path("."), metavar="DIR",
                        help="each capture's folder goes here, named after it")
    for role in WORDS:
        parser.add_argument(f"--{role}", metavar="NAME", help="its label or id"
                            + ("" if role == "depth" else ", or none"))
    parser.add_argument("--event", type=int, metavar="ID",
                        help="save each target as of its last write at or before this event")
    parser.add_argument("--list", action="store_true", help="only list the textures")
    options = parser.parse_args()
    if options.depth == "none":
        parser.error("a capture needs depth; name it, or leave --depth out")
    if not options.list and len({path.stem for path in options.captures}) < len(options.captures):
        parser.error("two captures have one name, and would share a folder; rename one")
    return options


def keep_stdout_for_paths() -> None:
    """RenderDoc's shader compiler may print pages to it, and a pipe would take them for folders."""
    sys.stdout.flush()
    sys.stdout = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def convert_all(paths: List[Path], options: argparse.Namespace) -> int:
    if not os.environ.get("DISPLAY"):
        os.environ.setdefault("EGL_PLATFORM", "surfaceless")
    try:
        import renderdoc
    except ImportError:
        print("halfres-renderdoc: error: RenderDoc's Python module is missing; install the package "
              "python3-renderdoc, or run this file as a script inside RenderDoc", file=sys.stderr)
        return FILE_ERROR
    keep_stdout_for_paths()
    renderdoc.InitialiseReplay(renderdoc.GlobalEnvironment(), [])
    status = 0
    for path in paths:
        try:
            convert(renderdoc, path, options)
        except (Refusal, OSError) as cause:
            status = report_failure(path, cause)
    renderdoc.ShutdownReplay()
    return status


def main() -> int:
    options = parse_options()
    files = [path for path in options.captures if not path.is_dir()]
    status = 0
    for folder in (path for path in options.captures if path.is_dir()):
        try:
            settle_camera(folder)
            print(folder, flush=True)
        except (Refusal, OSError) as cause:
            status = report_failure(folder, cause)
    return (convert_all(files, options) if files else 0) or status


if "pyrenderdoc" in globals():
    save_from_window(globals()["pyrenderdoc"])
elif __name__ == "__main__":
    sys.exit(main())
