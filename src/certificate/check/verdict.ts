/** What checking a certificate has shown. */
export type CertificateVerdict =
  | {
      readonly accepted: true;
      /**
       * No valid set costs less than the first. The certificate's own set is valid, and costs the second. Under a
       * budget, its own set reaches the first, and none reaches more than the second.
       */
      readonly lowerBound: number;
      readonly upperBound: number;
      /** Whether the set that was verified with it is valid, and meets the proved bound. */
      readonly optimal: boolean;
      /** The number of derivations. */
      readonly steps: number;
    }
  | { readonly accepted: false; readonly line: number; readonly cause: string };
