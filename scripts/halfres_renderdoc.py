#!/usr/bin/python3
"""Turns RenderDoc captures into folders that halfres reads, and prints the folders' paths.

It finds the depth, normal and AO targets by label, format and size, and saves them with every bit,
mostly as DDS. Where it is unsure it lists the candidates, and saves nothing of that capture.
"""
from __future__ import annotations

import argparse
import os
import re
import sys
import tempfile
from array import array
from dataclasses import dataclass
from pathlib import Path
from typing import Any

WORDS = {"depth": r"depth|zbuf|\bz\b", "normal": r"normal(?!i[sz])|nrm|gbuffer ?a\b",
         "ao": r"occlusion|ao\b"}
ASIDE = r"shadow|hi ?z|pyramid|custom|prev|history|material|baked|bent|noise"
NORMAL_FORMATS = r"R10G10B10|SNORM|^R16G16(B16A16)?_|^R8G8_"
ENDINGS = "dds", "exr", "pfm"
FILE_ERROR = 3  # as halfres exits


class Refusal(Exception):
    """Why one capture cannot be turned, with the remedy."""


@dataclass(frozen=True)
class Target:
    resource: Any
    label: str
    size: tuple[int, int]
    format: str
    channels: int
    is_depth: bool
    is_written: bool  # by the GPU

    def __str__(self) -> str:
        width, height = self.size
        return f"{self.label!r} (id {int(self.resource)}, {width}x{height}, {self.format})"

    def says(self, pattern: str) -> bool:
        words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W\d_]+", " ", self.label).lower()
        return bool(re.search(pattern, words))

    def fitness(self, role: str) -> int:
        """0 if it cannot hold the role; higher the more its label and format say that it does."""
        suits = {"depth": self.is_depth, "ao": not self.is_depth and self.channels == 1,
                 "normal": bool(re.search(NORMAL_FORMATS, self.format))}
        if self.says(WORDS[role]):
            return 0 if self.says(ASIDE) else 3 + suits[role]
        spoken_for = self.says("|".join([*WORDS.values(), ASIDE, "colou?r|light|veloc|motion"]))
        return int(suits[role] and self.is_written and not spoken_for)


def list_targets(renderdoc: Any, controller: Any) -> list[Target]:
    labels = {resource.resourceId: resource.name for resource in controller.GetResources()}
    kinds = renderdoc.TextureCategory
    written = kinds.ColorTarget | kinds.DepthTarget | kinds.ShaderReadWrite
    return [Target(texture.resourceId, labels[texture.resourceId], (texture.width, texture.height),
                   texture.format.Name(), texture.format.compCount,
                   texture.format.compType == renderdoc.CompType.Depth,
                   bool(texture.creationFlags & written))
            for texture in controller.GetTextures()
            if texture.dimension == 2 and not texture.cubemap
            and not texture.creationFlags & kinds.SwapBuffer]


def listing(targets: list[Target]) -> str:
    return "".join(f"\n  {target}" for target in targets)


def named(targets: list[Target], role: str, name: str) -> Target:
    found = [target for target in targets if name in (target.label, str(int(target.resource)))]
    if len(found) != 1:
        raise Refusal(f"--{role} {name!r} names {len(found)} textures; give a label or an id of "
                      f"these:{listing(found or targets)}")
    return found[0]


def fittest(targets: list[Target], role: str) -> list[Target]:
    best = max((target.fitness(role) for target in targets), default=0)
    return [target for target in targets if best and target.fitness(role) == best]


def frame_size(targets: list[Target], given: dict[str, Target]) -> tuple[int, int]:
    """That of a named target; else the one with the fittest set, and of equals the largest."""
    if given:
        return next(iter(given.values())).size
    sizes = {target.size for target in targets if target.fitness("depth")}
    if not sizes:
        raise Refusal(f"no texture looks like depth; name one with --depth:{listing(targets)}")
    return max(sizes, key=lambda size: (
        sum(max(target.fitness(role) for target in targets if target.size == size)
            for role in WORDS), size[0] * size[1], size))


def choose(targets: list[Target], names: dict[str, str | None]) -> dict[str, Target]:
    chosen = {role: named(targets, role, name) for role, name in names.items()
              if name and name != "none"}
    size = frame_size(targets, chosen)
    for role in [role for role, name in names.items() if not name]:
        free = [each for each in targets if each.size == size and each not in chosen.values()]
        found = fittest(free, role)
        if len(found) != 1:
            raise Refusal(f"{'several textures' if found else 'no texture'} could hold the {role}; "
                          f"choose with --{role}{'' if role == 'depth' else f', or --{role} none'}:"
                          f"{listing(found or targets)}")
        chosen[role] = found[0]
    return chosen


def last_event(actions: list[Any]) -> int:
    return max((max(action.eventId, last_event(action.children)) for action in actions), default=0)


def save_opengl_d24(renderdoc: Any, controller: Any, target: Target, stem: Path) -> bool:
    """RenderDoc writes no DDS of a D24 without stencil, and would cut it to half in an EXR."""
    api = controller.GetAPIProperties().pipelineType
    if target.format != "D24" or api != renderdoc.GraphicsAPI.OpenGL:
        return False
    data = controller.GetTextureData(target.resource, renderdoc.Subresource())
    width, height = target.size
    if len(data) != 4 * width * height:
        return False
    # OpenGL gives the bits at the top of each word, and the rows in PFM's order.
    depth = array("f", ((word >> 8) / 0xFFFFFF for word in array("I", data)))
    order = -1 if sys.byteorder == "little" else 1
    header = f"Pf\n{width} {height}\n{order}.0\n"
    stem.with_suffix(".pfm").write_bytes(header.encode() + depth.tobytes())
    return True


def save_texture(renderdoc: Any, controller: Any, target: Target, stem: Path) -> None:
    request = renderdoc.TextureSave()
    request.resourceId = target.resource
    request.mip = request.slice.sliceIndex = request.sample.sampleIndex = 0
    for ending in "dds", "exr":  # DDS has no place for some formats
        file = stem.with_suffix(f".{ending}")
        request.destType = getattr(renderdoc.FileType, ending.upper())
        result = controller.SaveTexture(request, str(file))
        if result.OK():
            return
        file.unlink(missing_ok=True)
    raise Refusal(f"{target} cannot be saved: {result.Message()}; choose another")


def save(renderdoc: Any, controller: Any, chosen: dict[str, Target], folder: Path) -> None:
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".halfres-") as scratch:
        for role, target in chosen.items():
            stem = Path(scratch, role)
            if not save_opengl_d24(renderdoc, controller, target, stem):
                save_texture(renderdoc, controller, target, stem)
        folder.mkdir(exist_ok=True)
        for role in WORDS:  # an earlier run's must not stay beside these
            for ending in ENDINGS:
                (folder / f"{role}.{ending}").unlink(missing_ok=True)
        for file in Path(scratch).iterdir():
            file.replace(folder / file.name)


def replay(renderdoc: Any, controller: Any, path: Path, options: argparse.Namespace) -> None:
    targets = list_targets(renderdoc, controller)
    if options.list:
        print(f"{path}:{listing(targets)}")
        return
    last = last_event(controller.GetRootActions())
    if options.event is not None and not 0 < options.event <= last:
        raise Refusal(f"has no event {options.event}; give --event 1 to {last}")
    chosen = choose(targets, {role: getattr(options, role) for role in WORDS})
    controller.SetFrameEvent(options.event or last, True)
    save(renderdoc, controller, chosen, options.output / path.stem)
    for role, target in chosen.items():
        print(f"halfres-renderdoc: {path}: {role} is {target}", file=sys.stderr)
    print(options.output / path.stem, flush=True)


def convert(renderdoc: Any, path: Path, options: argparse.Namespace) -> None:
    capture = renderdoc.OpenCaptureFile()
    try:
        result = capture.OpenFile(str(path), "", None)
        if not result.OK():
            raise Refusal(f"cannot be opened: {result.Message()}; check that it is a whole .rdc")
        result, controller = capture.OpenCapture(renderdoc.ReplayOptions(), None)
        if not result.OK():
            raise Refusal(f"cannot be replayed here: {result.Message()}; run this where its "
                          "graphics API works")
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
    parser.add_argument("--event", type=int, metavar="ID", help="save after it; else the last")
    parser.add_argument("--list", action="store_true", help="only list the textures")
    options = parser.parse_args()
    if options.depth == "none":
        parser.error("a capture needs depth; name it, or leave --depth out")
    if not options.list and len({path.stem for path in options.captures}) < len(options.captures):
        parser.error("two captures have one name, and would share a folder; rename one")
    return options


def main() -> int:
    options = parse_options()
    if not os.environ.get("DISPLAY"):
        os.environ.setdefault("EGL_PLATFORM", "surfaceless")
    try:
        import renderdoc
    except ImportError:
        print("halfres-renderdoc: error: RenderDoc's Python module is missing; install the package "
              "python3-renderdoc", file=sys.stderr)
        return FILE_ERROR
    renderdoc.InitialiseReplay(renderdoc.GlobalEnvironment(), [])
    status = 0
    for path in options.captures:
        try:
            convert(renderdoc, path, options)
        except (Refusal, OSError) as cause:
            print(f"halfres-renderdoc: error: {path}: {cause}", file=sys.stderr)
            status = FILE_ERROR
    renderdoc.ShutdownReplay()
    return status


if __name__ == "__main__":
    sys.exit(main())
