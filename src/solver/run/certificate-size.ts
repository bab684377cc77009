/** The size of the certificate so far, and the time that writing it will take. */
import { MOST_BYTES } from "../../certificate/log/size.js";
import type { CertificateRoom } from "../portfolio/host.js";

/** Of the estimated bytes, on the networks in `reports/certificates.md`. */
const BYTES_PER_SECOND = { plain: 70e6, gzipped: 40e6 };
/** The first bytes take this many times as long, while the writer is being compiled. */
const COLD = { bytes: 5e6, factor: 4 };

export interface CertificateOrder {
  readonly gzipped: boolean;
  readonly bytes: number;
}

export class CertificateSize implements CertificateRoom {
  private bytes: number;
  private readonly pace: number;
  private readonly secondsLeft: () => number;
  private readonly onChange: () => void;

  constructor({ gzipped, bytes }: CertificateOrder, secondsLeft: () => number, onChange: () => void) {
    this.bytes = bytes;
    this.pace = gzipped ? BYTES_PER_SECOND.gzipped : BYTES_PER_SECOND.plain;
    this.secondsLeft = secondsLeft;
    this.onChange = onChange;
  }

  get seconds(): number {
    return (this.bytes + (COLD.factor - 1) * Math.min(COLD.bytes, this.bytes)) / this.pace;
  }

  get spare(): number {
    return Math.min(MOST_BYTES - this.bytes, this.pace * this.secondsLeft());
  }

  take(bytes: number): boolean {
    if (this.bytes + bytes > MOST_BYTES) return false;
    this.bytes += bytes;
    this.onChange();
    return true;
  }
}
