/** Where a certificate is wanted: one component's best proof, and the reasons for its cuts. */
import type { Lemma, Proof, Reason } from "../../certificate/log/proof.js";
import { proofBytes } from "../../certificate/log/size.js";
import type { Program } from "../../model/program.js";
import { proofByDuals } from "../lp/dual-proof.js";
import { withReasons } from "../lp/program-rows.js";
import type { LpPoint } from "../lp/warm-start.js";
import type { CertificateRoom } from "./host.js";

export class ProofStore {
  /** The bound that is written down. */
  lemma: Lemma;
  private readonly program: Program;
  private readonly certificate: CertificateRoom;
  private readonly filed: Reason[] = [];
  private bytes = 0;

  constructor(program: Program, lemma: Lemma, certificate: CertificateRoom) {
    this.program = program;
    this.lemma = { ...lemma, filed: this.filed };
    this.certificate = certificate;
  }

  /** Takes in a point's bound. Its new cuts' reasons stay here, and only their numbers travel on with it. */
  file<Point extends LpPoint>(point: Point): Point {
    const { program, filed } = this;
    const reasons = (withReasons(point.cuts).reasons ?? []).map((reason) =>
      typeof reason === "number" ? reason : program.rowCount + filed.push(reason) - 1,
    );
    const cuts = { ...point.cuts, reasons };
    if (point.bound > this.lemma.proof.least) this.offer(proofByDuals(program, { ...point, cuts }));
    return { ...point, cuts };
  }

  /** Keeps a proof if it is better, and the certificate has room for it. */
  offer(proof: Proof | undefined): void {
    if (!proof || proof.least <= this.lemma.proof.least) return;
    const bytes = proofBytes(proof, this.program.rowCount, this.filed);
    if (!this.certificate.take(bytes - this.bytes)) return;
    this.lemma = { ...this.lemma, proof };
    this.bytes = bytes;
  }

  /** Whether a proof of this size could still be written in place of the best. */
  canWrite(bytes: number): boolean {
    return bytes - this.bytes <= this.certificate.spare;
  }
}
