-- AlterTable
ALTER TABLE "Upstream" ADD COLUMN     "anchors" TEXT NOT NULL,
ADD COLUMN     "cache" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "checkedAt" TIMESTAMPTZ(3),
ADD COLUMN     "copiedAt" TIMESTAMPTZ(3),
ADD COLUMN     "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "failure" TEXT,
ADD COLUMN     "issuedAt" TIMESTAMPTZ(3),
ADD COLUMN     "leftOut" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "name" TEXT NOT NULL,
ADD COLUMN     "pkix" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "siftedFor" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "url" TEXT NOT NULL;

-- CreateTable
CREATE TABLE "UpstreamEntity" (
    "upstreamId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "entityID" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "input" TEXT,
    "fault" TEXT,
    "authorities" TEXT[],
    "keyFingerprints" TEXT[],
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "UpstreamEntity_pkey" PRIMARY KEY ("upstreamId","position")
);

-- CreateTable
CREATE TABLE "Origin" (
    "requestId" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "fetchedAt" TIMESTAMPTZ(3) NOT NULL,
    "signer" TEXT,
    "pinned" BOOLEAN NOT NULL,
    "signatureFault" TEXT,
    "digest" TEXT NOT NULL,

    CONSTRAINT "Origin_pkey" PRIMARY KEY ("requestId")
);

-- CreateTable
CREATE TABLE "Watch" (
    "entityKey" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "certificate" TEXT,
    "seen" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,
    "cache" JSONB NOT NULL DEFAULT '{}',
    "checkedAt" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "result" TEXT NOT NULL,
    "failed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Watch_pkey" PRIMARY KEY ("entityKey")
);

-- CreateIndex
CREATE INDEX "UpstreamEntity_entityID_idx" ON "UpstreamEntity" USING HASH ("entityID");

-- CreateIndex
CREATE INDEX "Watch_dueAt_idx" ON "Watch"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Upstream_url_key" ON "Upstream"("url");

-- AddForeignKey
ALTER TABLE "UpstreamEntity" ADD CONSTRAINT "UpstreamEntity_upstreamId_fkey" FOREIGN KEY ("upstreamId") REFERENCES "Upstream"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Origin" ADD CONSTRAINT "Origin_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Watch" ADD CONSTRAINT "Watch_entityKey_fkey" FOREIGN KEY ("entityKey") REFERENCES "Entity"("key") ON DELETE RESTRICT ON UPDATE CASCADE;
