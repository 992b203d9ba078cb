-- The worker signs the feeds anew when it starts.
DELETE FROM "Feed";

-- AlterTable
ALTER TABLE "Federation" ADD COLUMN     "allowedHold" TEXT,
ADD COLUMN     "hold" JSONB;

-- AlterTable
ALTER TABLE "Publication" ADD COLUMN     "auditHash" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "auditSeq" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "auditSignature" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "certificate" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "digests" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Feed" DROP COLUMN "body",
ADD COLUMN     "chunks" TEXT[],
ADD COLUMN     "crc" BIGINT NOT NULL,
ADD COLUMN     "roll" JSONB NOT NULL;

-- CreateTable
CREATE TABLE "Chunk" (
    "digest" TEXT NOT NULL,
    "deflated" BYTEA NOT NULL,

    CONSTRAINT "Chunk_pkey" PRIMARY KEY ("digest")
);

-- CreateTable
CREATE TABLE "CustomFeed" (
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "role" TEXT,
    "category" TEXT,
    "assurance" TEXT,

    CONSTRAINT "CustomFeed_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "PreparedEntity" (
    "input" TEXT NOT NULL,
    "xml" BYTEA NOT NULL,
    "facts" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PreparedEntity_pkey" PRIMARY KEY ("input")
);

-- CreateTable
CREATE TABLE "SignedEntity" (
    "id" TEXT NOT NULL,
    "entityID" TEXT NOT NULL,
    "input" TEXT,
    "upstreamId" UUID,
    "signedInput" TEXT,
    "body" BYTEA,
    "signer" TEXT NOT NULL DEFAULT '',
    "signedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "validUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" BIGSERIAL NOT NULL,

    CONSTRAINT "SignedEntity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Upstream" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "validUntil" TIMESTAMPTZ(3),
    "inputs" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "Upstream_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "SignedEntity_version_key" ON "SignedEntity"("version");
ALTER TABLE "Chunk" ALTER deflated SET STORAGE EXTERNAL;
ALTER TABLE "SignedEntity" ALTER body SET STORAGE EXTERNAL;
