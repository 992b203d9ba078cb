-- AlterTable
ALTER TABLE "Federation" ADD COLUMN     "colour" TEXT,
ADD COLUMN     "logoDigest" TEXT;

-- CreateTable
CREATE TABLE "FederationLogo" (
    "digest" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "FederationLogo_pkey" PRIMARY KEY ("digest")
);
