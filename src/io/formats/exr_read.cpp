// Reads EXR through OpenEXR's C++ library. tinyexr and OpenEXRCore 3.1 both misread or lack some
// line orders and compressions.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfMultiView.h>
#include <ImfPartType.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <ImfVersion.h>
#include <ImfXdr.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <vector>

extern "C" {
#include "base/task.h"
#include "io/formats/codecs.h"
}

namespace {

// The library would take such a file for damaged.
struct NewerCodec {
    int number;
};

// OpenEXR allocates whatever size an attribute claims, so each must first be seen to end.
void check_attribute_sizes(Imf::IStream &stream) {
    const auto start = stream.tellg();
    for (;;) {
        char word[Imf::Name::SIZE], last = 0;
        int size = 0;
        Imf::Xdr::read<Imf::StreamIO>(stream, Imf::Name::MAX_LENGTH, word);
        if (!word[0])
            break;
        Imf::Xdr::read<Imf::StreamIO>(stream, Imf::Name::MAX_LENGTH, word); // its type
        Imf::Xdr::read<Imf::StreamIO>(stream, size);
        if (size < 0)
            throw std::runtime_error("an attribute has a negative size");
        stream.seekg(stream.tellg() + size - 1);
        stream.read(&last, 1);
        const int codec = static_cast<unsigned char>(last);
        if (std::strcmp(word, "compression") == 0 && codec >= Imf::NUM_COMPRESSION_METHODS)
            throw NewerCodec{codec};
    }
    stream.seekg(start);
}

// Headers alone: opening the file would allocate tables for whatever size it claims.
std::vector<Imf::Header> read_headers(const char *path, bool &tiled) {
    Imf::StdIFStream stream(path);
    int magic = 0, version = 0;
    Imf::Xdr::read<Imf::StreamIO>(stream, magic);
    Imf::Xdr::read<Imf::StreamIO>(stream, version);
    tiled = Imf::isTiled(version);
    std::vector<Imf::Header> headers;
    do {
        check_attribute_sizes(stream);
        Imf::Header header;
        header.readFrom(stream, version);
        if (header.readsNothing())
            break;
        headers.push_back(header);
    } while (Imf::isMultiPart(version));
    return headers;
}

bool to_window(const char *path, const Imath::Box2i &box, Window &window, Error *error) {
    int64_t width = int64_t{box.max.x} - box.min.x + 1, height = int64_t{box.max.y} - box.min.y + 1;
    if (!image_check_size(path, width, height, error))
        return false;
    if (std::max(std::abs(int64_t{box.min.x}), std::abs(int64_t{box.min.y})) > 1 << 29)
        throw std::range_error("a window lies impossibly far from the origin");
    window = {box.min.x, box.min.y, static_cast<int>(width), static_cast<int>(height)};
    return true;
}

std::string view_of(const Imf::Header &header, const std::string &channel) {
    if (header.hasView())
        return header.view();
    bool stereo = Imf::hasMultiView(header) && !Imf::multiView(header).empty();
    return stereo ? Imf::viewFromChannelName(channel, Imf::multiView(header)) : "";
}

void describe_channels(const Imf::Header &header, int part, ImageInfo *info) {
    for (auto it = header.channels().begin(); it != header.channels().end(); ++it) {
        ImageChannel &channel = info->channels[info->channel_count++];
        text_format(channel.name, NAME_SIZE, "%s", it.name());
        text_format(channel.view, NAME_SIZE, "%s", view_of(header, it.name()).c_str());
        channel.part = part;
        channel.type = it.channel().type == Imf::HALF   ? SAMPLE_HALF
                       : it.channel().type == Imf::UINT ? SAMPLE_UINT32
                                                        : SAMPLE_FLOAT;
        channel.subsampled = it.channel().xSampling != 1 || it.channel().ySampling != 1;
    }
}

bool describe(ImageInfo *info, Error *error) {
    static const char *const compressions[] = {"none",  "rle", "zips", "zip",  "piz",
                                               "pxr24", "b44", "b44a", "dwaa", "dwab"};
    bool tiled = false, all_deep = true;
    std::vector<Imf::Header> headers = read_headers(info->path, tiled);
    size_t channels = 0;
    for (const Imf::Header &header : headers)
        for (auto it = header.channels().begin(); it != header.channels().end(); ++it)
            channels++;
    if (!channels)
        throw std::runtime_error("it has no channels");
    info->parts = static_cast<ImagePart *>(calloc(headers.size(), sizeof(ImagePart)));
    info->channels = static_cast<ImageChannel *>(calloc(channels, sizeof(ImageChannel)));
    if (!info->parts || !info->channels)
        throw std::bad_alloc();
    for (const Imf::Header &header : headers) {
        ImagePart &part = info->parts[info->part_count];
        if (!to_window(info->path, header.displayWindow(), info->display, error) ||
            !to_window(info->path, header.dataWindow(), part.data, error))
            return false;
        text_format(part.name, NAME_SIZE, "%s", header.hasName() ? header.name().c_str() : "");
        int compression = header.compression();
        part.compression =
            compression < COUNT_OF(compressions) ? compressions[compression] : "other";
        part.tiled = tiled || (header.hasType() && Imf::isTiled(header.type()));
        part.deep = header.hasType() && Imf::isDeepData(header.type());
        if (part.tiled && !image_check_size(info->path, header.tileDescription().xSize,
                                            header.tileDescription().ySize, error))
            return false;
        all_deep = all_deep && part.deep;
        if (!info->default_view[0])
            text_format(info->default_view, NAME_SIZE, "%s", view_of(header, "Z").c_str());
        describe_channels(header, info->part_count++, info);
    }
    return !all_deep || FAIL(error, STATUS_FILE,
                             "%s: a deep EXR has several samples per pixel; render it flat, or "
                             "flatten it with 'oiiotool --flatten'",
                             info->path);
}

// Copies the part of `rows`, the data window's rows from `top`, that lies on the display window.
void place(const float *rows, int top, int count, Window data, Window display, Plane *plane) {
    int left = std::max(data.x, display.x);
    int right = std::min(data.x + data.width, display.x + display.width);
    for (int y = 0; y < count && left < right; y++)
        std::memcpy(plane_row(plane, top + y - display.y) + (left - display.x),
                    rows + static_cast<size_t>(y) * data.width + (left - data.x),
                    sizeof(float) * (right - left));
}

// Rows of the display window.
struct Rows {
    int first, count;
};

void read_part(Imf::InputPart part, const ImageInfo *info, const ImageRequest *request,
               const std::vector<int> &wanted, Plane *planes, Rows rows) {
    const Window data = info->parts[info->channels[request->channels[wanted[0]]].part].data;
    const Window display = info->display;
    const Imath::Box2i box({data.x, data.y}, {data.x + data.width - 1, data.y + data.height - 1});
    if (part.header().dataWindow() != box)
        throw std::runtime_error("it changed while it was read");
    const bool direct = std::memcmp(&data, &display, sizeof data) == 0;
    const int band = direct ? data.height : 256;
    const size_t band_length = direct ? 0 : static_cast<size_t>(band) * data.width;
    std::vector<float> scratch(band_length * wanted.size());
    for (size_t i = 0; !direct && i < wanted.size(); i++)
        std::fill(plane_row(&planes[wanted[i]], rows.first),
                  plane_row(&planes[wanted[i]], rows.first + rows.count), request->missing);

    const int end = std::min(data.y + data.height, display.y + rows.first + rows.count);
    for (int top = std::max(data.y, display.y + rows.first); top < end; top += band) {
        const int count = std::min(band, end - top);
        Imf::FrameBuffer buffer;
        for (size_t i = 0; i < wanted.size(); i++) {
            const ImageChannel &channel = info->channels[request->channels[wanted[i]]];
            const Plane &plane = planes[wanted[i]];
            bool bits = request->keep_integers && channel.type == SAMPLE_UINT32;
            buffer.insert(channel.name,
                          Imf::Slice::Make(bits ? Imf::UINT : Imf::FLOAT,
                                           direct ? plane_row(&plane, top - display.y)
                                                  : &scratch[i * band_length],
                                           Imath::V2i(data.x, top), data.width, count,
                                           sizeof(float),
                                           sizeof(float) * (direct ? plane.stride : data.width)));
        }
        part.setFrameBuffer(buffer);
        part.readPixels(top, top + count - 1);
        for (size_t i = 0; !direct && i < wanted.size(); i++)
            place(&scratch[i * band_length], top, count, data, display, &planes[wanted[i]]);
    }
}

bool read_channels(const ImageInfo *info, const ImageRequest *request, Plane *planes, Rows rows,
                   Error *error) {
    Imf::MultiPartInputFile file(info->path, 0);
    for (int part = 0; part < info->part_count; part++) {
        std::vector<int> wanted;
        for (int i = 0; i < request->count; i++) {
            const ImageChannel &channel = info->channels[request->channels[i]];
            if (channel.subsampled || info->parts[channel.part].deep)
                return FAIL(error, STATUS_FILE,
                            "%s: channel %s is %s; save it with one sample at every pixel",
                            info->path, channel.name, channel.subsampled ? "subsampled" : "deep");
            if (channel.part == part)
                wanted.push_back(i);
        }
        if (!wanted.empty())
            read_part(Imf::InputPart(file, part), info, request, wanted, planes, rows);
    }
    return true;
}

template <typename Work> bool guarded(const char *path, Error *error, Work work) {
    try {
        return work();
    } catch (const NewerCodec &codec) {
        static const char *const names[] = {"HTJ2K256", "HTJ2K32", "LJ2K", "ZSTD"};
        const int index = codec.number - Imf::DWAB_COMPRESSION - 1;
        return FAIL(error, STATUS_FILE,
                    "%s: its compression, %s (number %d), is newer than the "
                    "installed " OPENEXR_PACKAGE_STRING "; save it with ZIP",
                    path, index < COUNT_OF(names) ? names[index] : "unknown", codec.number);
    } catch (const std::bad_alloc &) {
        return FAIL(error, STATUS_FILE, "%s: out of memory; check that the EXR is intact", path);
    } catch (const std::exception &cause) {
        return FAIL(error, STATUS_FILE, "%s: the EXR is truncated or damaged; save it again (%s)",
                    path, cause.what());
    }
}

// Bands of rows are decoded side by side, each through a file of its own.
struct Bands {
    static constexpr int most = 8, unit = 256; // no codec's block is higher
    const ImageInfo *info;
    const ImageRequest *request;
    Plane *planes;
    int rows;
    Error errors[most];
};

void read_band(void *argument, int index) {
    Bands &bands = *static_cast<Bands *>(argument);
    const int first = index * bands.rows;
    const Rows rows = {first, std::min(bands.rows, bands.info->display.height - first)};
    Error *error = &bands.errors[index];
    guarded(bands.info->path, error,
            [&] { return read_channels(bands.info, bands.request, bands.planes, rows, error); });
}

} // namespace

bool exr_probe(ImageInfo *info, Error *error) {
    return guarded(info->path, error, [&] { return describe(info, error); });
}

bool exr_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    const int height = info->display.height, most = std::min(4 * task_processors(), Bands::most);
    Bands bands = {info, request, planes, divide_up(height, most * Bands::unit) * Bands::unit, {}};
    task_for_each(divide_up(height, bands.rows), read_band, &bands);
    for (const Error &failure : bands.errors)
        if (failure.status != STATUS_DONE) {
            *error = failure;
            return false;
        }
    return true;
}
