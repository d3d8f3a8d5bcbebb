// The files of src/report/page/assets, which the build writes into a C file.
#pragma once

extern const unsigned char asset_page_html[], asset_page_css[], asset_common_js[],
    asset_tables_js[], asset_charts_js[], asset_pictures_js[], asset_viewer_js[],
    asset_controls_js[], asset_advice_js[], asset_main_js[];
