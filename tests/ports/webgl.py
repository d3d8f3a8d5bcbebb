"""Runs a pass of ESSL in WebGL 2, in headless Chromium."""
import base64
import shutil
from pathlib import Path

import numpy as np
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--use-angle=swiftshader",
         "--enable-unsafe-swiftshader", "--disable-background-networking",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost")
SCRIPT = Path(__file__).with_suffix(".js").read_text() + "\nreturn runPass(...arguments);"


def describe(texture):
    height, width, channels = texture.texels.shape
    return {"format": texture.format, "width": width, "height": height, "channels": channels,
            "type": texture.texels.dtype.str[1:],
            "bytes": base64.b64encode(texture.texels.tobytes()).decode()}


class Host:
    def __enter__(self):
        options = webdriver.ChromeOptions()
        for flag in FLAGS:
            options.add_argument(flag)
        self.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                        options=options)
        self.browser.set_script_timeout(300)
        return self

    def __exit__(self, *_):
        self.browser.quit()

    def run_pass(self, folder, step, textures):
        sources = [(folder / step[stage]).read_text() for stage in ("vertex", "file")]
        bound = {binding["texture"]: describe(textures[binding["texture"]])
                 for binding in step["bindings"] if "texture" in binding}
        for name, read in self.browser.execute_script(SCRIPT, sources, step, bound).items():
            texels = textures[name].texels
            rgba = np.frombuffer(base64.b64decode(read["bytes"]), read["type"])
            texels[...] = rgba.reshape(*texels.shape[:2], 4)[..., :texels.shape[2]]
