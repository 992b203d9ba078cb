-- CreateEnum
CREATE TYPE "RolloverState" AS ENUM ('next', 'previous', 'retired');

-- CreateTable
CREATE TABLE "RolloverCertificate" (
    "fingerprint" TEXT NOT NULL,
    "pem" TEXT NOT NULL,
    "state" "RolloverState" NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RolloverCertificate_pkey" PRIMARY KEY ("fingerprint")
);
