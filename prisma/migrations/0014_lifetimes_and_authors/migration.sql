-- AlterTable
ALTER TABLE "Reminder" DROP COLUMN "sentAt";

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "authorIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "replacedKey" TEXT;

-- AlterTable
ALTER TABLE "Feed" ADD COLUMN     "validUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- AlterTable
ALTER TABLE "SignedEntity" ADD COLUMN     "notAfter" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Upstream" ADD COLUMN     "doubted" BOOLEAN NOT NULL DEFAULT false;
