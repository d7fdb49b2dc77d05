package org.cohrelay.link.protocol;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;

/**
 * One message on the line: a zero, then address, sequence number, type, payload and CRC-32 under COBS, then a zero.
 *
 * @param address of the station that a request is for or a reply is from, or {@link Protocol#BROADCAST}
 * @param sequence the number of the frame's transaction, from 0 to 255
 */
public record Frame(int address, int sequence, Message message) {
    static final int HEADER_BYTES = 3;
    static final int CRC_BYTES = 4;

    public byte[] toBytes() {
        PayloadWriter out = new PayloadWriter().u8(address).u8(sequence);
        if (message instanceof Request request) {
            RequestCodec.write(request, out);
        } else {
            ReplyCodec.write((Reply) message, out);
        }
        byte[] body = out.toBytes();
        return Cobs.stuffAndDelimit(out.i32(crc(body, body.length)).toBytes());
    }

    /** Encodes several frames, back to back. */
    public static byte[] toBytes(List<Frame> frames) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        frames.forEach(frame -> bytes.writeBytes(frame.toBytes()));
        return bytes.toByteArray();
    }

    static boolean hasValidCrc(byte[] unstuffed, int length) {
        int sent = ByteBuffer.wrap(unstuffed).order(ByteOrder.LITTLE_ENDIAN).getInt(length - CRC_BYTES);
        return sent == crc(unstuffed, length - CRC_BYTES);
    }

    /** Decodes an unstuffed frame. Throws {@link IllegalArgumentException} for an unknown or malformed message. */
    static Frame read(byte[] unstuffed, int length) {
        PayloadReader in = new PayloadReader(unstuffed, length - CRC_BYTES);
        int address = in.u8();
        int sequence = in.u8();
        int type = in.u8();
        Message message = type < ReplyCodec.FIRST_TYPE ? RequestCodec.read(type, in) : ReplyCodec.read(type, in);
        if (in.hasMore()) {
            throw new IllegalArgumentException("the payload is too long");
        }
        return new Frame(message instanceof Reply ? AddressSet.checked(address) : address, sequence, message);
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
